import type { Bytes } from '../../text/bytes.ts';

const SECONDS: Record<string, number> = { m: 60, h: 3600, d: 86400 };

/** `1.5`, `2m` or `infinity`, in milliseconds. */
export function parseInterval(text: Bytes): number | undefined {
  const [, number, suffix = ''] =
    /^\s*\+?(0[xX][\da-fA-F]+|(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?|[iI]nf(?:inity)?|INF(?:INITY)?)([smhd]?)$/.exec(
      text,
    ) ?? [];
  if (number === undefined) return undefined;
  return (/^i/i.test(number) ? Number.POSITIVE_INFINITY : Number(number)) * (SECONDS[suffix] ?? 1) * 1000;
}
