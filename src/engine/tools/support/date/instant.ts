import type { Bytes } from '../../../text/bytes.ts';
import { formatTime, localTime } from '../../../text/time.ts';

/** A moment, finer than the kernel's milliseconds can hold. `nanoseconds` is never negative. */
export interface Instant {
  seconds: number;
  nanoseconds: number;
}

/** Today's milliseconds since the epoch are exact to a microsecond. */
export function instantOf(milliseconds: number): Instant {
  const seconds = Math.floor(milliseconds / 1000);
  return { seconds, nanoseconds: Math.min(999_999, Math.round((milliseconds - seconds * 1000) * 1000)) * 1000 };
}

export function millisecondsOf({ seconds, nanoseconds }: Instant): number {
  return seconds * 1000 + nanoseconds / 1e6;
}

/** Formats as `date +FORMAT` does. */
export function formatInstant(format: Bytes, { seconds, nanoseconds }: Instant, tz: Bytes | undefined): Bytes {
  return formatTime(format, localTime(seconds, tz), nanoseconds);
}
