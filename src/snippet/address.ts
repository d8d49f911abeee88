/** A `#` that mail or chat wrote as `%23`. Some encode all that follows it once more as well, which shows in the `=`. */
const ENCODED_FRAGMENT = /^([^#]*?)%23(v\d+-[^#]*|(?:script|lesson|course)(?:=|(%3D))[^#]*)$/i;
/** Parameters that were put after a fragment in which no `?` or `&` of its own can stand. */
const PARAMETERS = /^([^#]*#(?:v\d+-|lesson=|course=)[^?&]*)[?&][\w.-]+=.*$/s;
/** A script may hold any sign. So only trackers' parameters go, and only after text that is wholly percent-encoded. */
const TRACKERS = /^([^#]*#script=[\w%.!~*'()-]*)[?&](?:utm_\w+|[a-z]+clid)=[\w%.+=&-]*$/;

function decodeOnce(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** The address as it was written, before mail or chat encoded its `#` or added parameters to its end. */
export function originalAddress(address: string): string {
  return address
    .replace(ENCODED_FRAGMENT, (_, site, fragment, twice) => `${site}#${twice ? decodeOnce(fragment) : fragment}`)
    .replace(PARAMETERS, '$1')
    .replace(TRACKERS, '$1');
}
