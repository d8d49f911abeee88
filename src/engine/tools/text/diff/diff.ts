import { compileGlob } from '../../../pattern/glob.ts';
import type { Bytes } from '../../../text/bytes.ts';
import { defineTool, ToolError } from '../../support/tool.ts';
import { comparedOperands } from '../cmp.ts';
import { openInput, orFail, readLinesInto } from '../streams.ts';
import type { Pair } from './changes.ts';
import { PathComparison } from './compare-paths.ts';
import { MERGING_OPTIONS } from './formats.ts';
import { settingsOf } from './settings.ts';

export const diff = defineTool({
  usage: '[OPTION]... FILE1 FILE2',
  summary: 'Show how two files or directories differ. The status is 0 if they do not, 1 if they do, and 2 for trouble.',
  options: {
    normal: ['--normal', 'show only the changed lines, which is the default'],
    brief: ['-q --brief', 'only say whether the files differ'],
    reportSame: ['-s --report-identical-files', 'also say when they do not'],
    context: ['-c --context[=N]', 'show each side with 3, or N, lines around the changes'],
    contextLines: ['-C=N', 'the same as --context=N'],
    unified: ['-u --unified[=N]', 'show both sides together with 3, or N, lines around the changes'],
    unifiedLines: ['-U=N', 'the same as --unified=N'],
    number: ['-NUM', 'with -c or -u: show NUM lines around the changes'],
    ed: ['-e --ed', 'print a script for ed'],
    rcs: ['-n --rcs', 'print a script for RCS'],
    sideBySide: ['-y --side-by-side', 'show the files in two columns'],
    ...MERGING_OPTIONS,
    width: ['-W --width=N', 'with -y: use N columns of the screen, not 130'],
    leftColumn: ['--left-column', 'with -y: show unchanged lines on the left only'],
    suppressCommon: ['--suppress-common-lines', 'with -y: leave unchanged lines out'],
    cFunction: ['-p --show-c-function', 'name the C function that each hunk is in'],
    heading: ['-F --show-function-line=REGEX', 'name the last line before each hunk that matches'],
    label: ['-L --label=TEXT', 'show TEXT for the name and time of the first file, then of the second'],
    expandTabs: ['-t --expand-tabs', 'print spaces for tabs'],
    initialTab: ['-T --initial-tab', 'put a tab after the mark of each line'],
    tabSize: ['--tabsize=N', 'tab stops are N columns apart'],
    suppressBlank: ['--suppress-blank-empty', 'put no space after the mark of an empty line'],
    color: ['--color[=WHEN]', 'use colours: never, always or auto'],
    recursive: ['-r --recursive', 'compare the directories within directories too'],
    noDereference: ['--no-dereference', 'compare symbolic links, not what they point to'],
    newFile: ['-N --new-file', 'take an absent file as empty'],
    newInSecond: ['-P --unidirectional-new-file', 'take an absent first file as empty'],
    exclude: ['-x --exclude=PATTERN', 'skip the names that match'],
    excludeFrom: ['-X --exclude-from=FILE', 'skip the names that match a line of FILE'],
    startingFile: ['-S --starting-file=NAME', 'skip the names before this one'],
    from: ['--from-file=FILE', 'compare FILE with each operand'],
    to: ['--to-file=FILE', 'compare each operand with FILE'],
    ignoreCase: ['-i --ignore-case', 'take small letters and capitals as equal'],
    tabExpansion: ['-E --ignore-tab-expansion', 'take a tab and the spaces that it stands for as equal'],
    trailingSpace: ['-Z --ignore-trailing-space', 'ignore white space at the end of a line'],
    spaceChange: ['-b --ignore-space-change', 'take all runs of white space as equal'],
    allSpace: ['-w --ignore-all-space', 'ignore all white space'],
    blank: ['-B --ignore-blank-lines', 'ignore changes of empty lines only'],
    ignoreMatching: ['-I --ignore-matching-lines=REGEX', 'ignore changes in which every line matches'],
    text: ['-a --text', 'compare binary files by lines too'],
    stripReturns: ['--strip-trailing-cr', 'drop a carriage return at the end of a line'],
    minimal: ['-d --minimal', 'find the fewest changes, however long that takes'],
    speed: ['--speed-large-files', 'has no effect: the search is always cut short where it would take long'],
    horizon: ['--horizon-lines=N', 'let changes slide N lines into the common start and end'],
  },
  unsupported: '-l --paginate --palette= --ignore-file-name-case --no-ignore-file-name-case',
  failureStatus: 2,
  usageHint: "diff: Try 'diff --help' for more information.",
  *run(tool) {
    const { options, operands, process } = tool;
    const settings = settingsOf(tool);
    const [from, to] = [options.value('from'), options.value('to')];
    if (options.values('label').length > 2) throw new ToolError('too many file label options');
    if (from !== undefined && to !== undefined) throw new ToolError('--from-file and --to-file both specified');
    const patterns = options.values('exclude');
    for (const name of options.values('excludeFrom')) {
      yield* orFail(tool, name, readLinesInto(tool, yield* openInput(tool, name, name), '\n', patterns));
    }
    const excluded = patterns.map((pattern) =>
      compileGlob(pattern, { extglob: false, nocase: false, utf8: process.utf8 }),
    );
    const comparison = new PathComparison(tool, settings, excluded);
    const pairs =
      (from ?? to) === undefined ? [comparedOperands(tool, 2, 2)] : operands.map((name) => [from ?? name, to ?? name]);
    for (const pair of pairs) tool.status = Math.max(tool.status, yield* comparison.compare(pair as Pair<Bytes>));
  },
});
