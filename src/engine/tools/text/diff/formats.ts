import type { Bytes } from '../../../text/bytes.ts';
import { type Tool, UsageError } from '../../support/tool.ts';

const LINE_KINDS = ['old', 'new', 'unchanged'] as const;
const GROUP_KINDS = [...LINE_KINDS, 'changed'] as const;

type LineKind = (typeof LINE_KINDS)[number];
export type GroupKind = (typeof GROUP_KINDS)[number];

/** The options that ask for both files as one. */
export const MERGING_OPTIONS = {
  ifdef: ['-D --ifdef=NAME', 'print one file, with #ifdef NAME around the changes'],
  lineFormat: ['--line-format=FORMAT', 'print every line so: %L is the line, %l lacks its newline, %dn is its number'],
  oldLineFormat: ['--old-line-format=FORMAT', 'the same for lines only in FILE1'],
  newLineFormat: ['--new-line-format=FORMAT', 'the same for lines only in FILE2'],
  unchangedLineFormat: ['--unchanged-line-format=FORMAT', 'the same for lines in both'],
  changedGroupFormat: ['--changed-group-format=FORMAT', 'print each change so: %< is its old lines, %> its new ones'],
  oldGroupFormat: ['--old-group-format=FORMAT', 'the same for a change that only deletes'],
  newGroupFormat: ['--new-group-format=FORMAT', 'the same for a change that only inserts'],
  unchangedGroupFormat: ['--unchanged-group-format=FORMAT', 'the same for the lines between changes, which are %='],
} as const;

export interface Formats {
  lines: Record<LineKind, Bytes>;
  groups: Record<GroupKind, Bytes>;
}

function ifdefGroups(name: Bytes): Formats['groups'] {
  return {
    old: `#ifndef ${name}\n%<#endif /* ! ${name} */\n`,
    new: `#ifdef ${name}\n%>#endif /* ${name} */\n`,
    unchanged: '%=',
    changed: `#ifndef ${name}\n%<#else /* ${name} */\n%>#endif /* ${name} */\n`,
  };
}

export function formatsOf({ options }: Tool): Formats {
  const lines: Partial<Formats['lines']> = {};
  const groups: Partial<Formats['groups']> = {};
  const give = (formats: Partial<Formats['groups']>, kind: GroupKind, format: Bytes, flag: string): void => {
    if ((formats[kind] ?? format) !== format) throw new UsageError(`conflicting ${flag} option value '${format}'`);
    formats[kind] = format;
  };
  for (const { name, value = '' } of options.given) {
    for (const kind of GROUP_KINDS) {
      if (name === 'ifdef') give(groups, kind, ifdefGroups(value.replaceAll('%', '%%'))[kind], '-D');
      else if (name === `${kind}GroupFormat`) give(groups, kind, value, `--${kind}-group-format`);
      else if (name === `${kind}LineFormat`) give(lines, kind, value, `--${kind}-line-format`);
      else if (name === 'lineFormat' && kind !== 'changed') give(lines, kind, value, '--line-format');
    }
  }
  const { old = groups.changed ?? '%<', new: added = groups.changed ?? '%>' } = groups;
  return {
    lines: { old: '%l\n', new: '%l\n', unchanged: '%l\n', ...lines },
    groups: { old, new: added, unchanged: '%=', changed: old + added, ...groups },
  };
}
