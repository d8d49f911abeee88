/** Writes what `envelope.ts` reads. It stands apart, so that opening a link does not load the compressor. */
import { deflateSync } from 'fflate';
import { fromArray } from '../engine/text/bytes.ts';
import { checksum, dictionary, MAX_SIZE, SIGNS, tooLarge } from './envelope.ts';

const SPELLINGS = Object.fromEntries(Object.entries(SIGNS).map(([spelling, sign]) => [sign, spelling]));

export function seal(value: object, version: number): string {
  const json = new TextEncoder().encode(JSON.stringify(value));
  if (json.length > MAX_SIZE) throw tooLarge();
  const data = btoa(fromArray(deflateSync(json, { level: 9, mem: 8, dictionary })))
    .replaceAll('=', '')
    .replace(/[Z+/]/g, (sign) => SPELLINGS[sign] as string);
  return `v${version}-${data.length}-${checksum(data)}-${data}`;
}
