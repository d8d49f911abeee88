import { originalAddress } from '../../snippet/address.ts';

/** Use it in place of `location`, which may be as mail or chat left it. */
export function pageAddress(): URL {
  return new URL(originalAddress(location.href));
}

/** `?shell=` is about what the address first opened. From then on the choice is part of the snippet. */
export function addressWithoutShell(): URL {
  const address = pageAddress();
  const others = address.search.split(/^\?|&/).filter((part) => part !== '' && !/^shell(=|$)/.test(part));
  address.search = others.join('&');
  return address;
}

/** This page in its mode, without a fragment. */
export function plainAddress(): string {
  return addressWithoutShell().href.replace(/#.*/s, '');
}

/** This site, without a mode or a fragment. */
export function siteAddress(): string {
  return pageAddress().href.replace(/[?#].*/s, '');
}
