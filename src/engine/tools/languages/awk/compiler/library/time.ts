import type { Bytes } from '../../../../../text/bytes.ts';
import { epochSeconds, strftime } from '../../../../../text/time.ts';
import { constant, type Expression } from '../../grammar/tree.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { Value } from '../../values.ts';
import type { Builtin } from './catalog.ts';

/** The range of JavaScript's dates. */
const MAX_SECONDS = 8e12;

function zone({ globals, settings }: Runtime, utc: boolean): Bytes | undefined {
  const value = utc ? 'GMT0' : (globals.environ.elements.get('TZ')?.content as Value | undefined);
  return value === undefined ? undefined : settings.text(value);
}

export const systime: Builtin<number> = ({ runtime }) => {
  return () => Math.floor(runtime.process.kernel.now() / 1000);
};

export const formatTime: Builtin<Bytes> = (compile, [layout, time, universal = constant(0)]) => {
  const { runtime } = compile;
  const usual = (): Bytes => runtime.settings.text(runtime.globals.procinfo.cell('strftime').content as Value);
  const format = layout ? compile.text(layout) : usual;
  const moment = time ? compile.number(time) : systime(compile, []);
  const utc = compile.truth(universal);
  return () => {
    const text = format();
    const seconds = Math.trunc(moment());
    return Math.abs(seconds) <= MAX_SECONDS ? strftime(text, seconds * 1000, zone(runtime, utc())) : '';
  };
};

/** Reads `YYYY MM DD HH MM SS [DST]`. */
export const mktime: Builtin<number> = (compile, [description, universal = constant(0)]) => {
  const text = compile.text(description as Expression);
  const utc = compile.truth(universal);
  return () => {
    const numbers = Array.from(text().matchAll(/\s*([-+]?\d+)/gy), (match) => Number(match[1]));
    const [year = 0, month = 0, day = 0, hour = 0, minute = 0, second, daylight = -1] = numbers;
    if (second === undefined || numbers.some((number) => Math.abs(number) >= 2 ** 31)) return -1;
    if (Math.abs(year) + Math.abs(month) / 12 + Math.abs(day) / 365 + Math.abs(hour) / 8760 > 250_000) return -1;
    const civil = { year, month, day, hour, minute, second };
    return epochSeconds(civil, zone(compile.runtime, utc()), daylight < 0 ? undefined : daylight > 0);
  };
};
