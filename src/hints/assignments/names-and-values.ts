import { DECLARATION_BUILTINS } from '../../engine/syntax/names.ts';
import type { Bytes } from '../../engine/text/bytes.ts';
import { code, say, value } from '../../views/sentence.ts';
import { changeTo, textOf } from '../facts/source.ts';
import { isGiven, usesOf } from '../facts/uses.ts';
import { commandOf, isConstant, notesOf, simpleCommand, soleParameter } from '../facts/words.ts';
import { finding, type Rule } from '../rule.ts';

/** `read $name`, `unset $name` and `export $name`. */
export const valueInsteadOfName: Rule = (report, run) => ({
  word(word, entry) {
    const command = commandOf(entry);
    const part =
      word.role === 'argument' && /^(read|unset|export|mapfile|readarray)$/.test(command)
        ? soleParameter(word.word)
        : undefined;
    if (
      !part ||
      part.operator ||
      part.prefix ||
      part.subscript ||
      !/^[A-Za-z_]/.test(part.name) ||
      word.fields.length > 1
    )
      return;
    const words = simpleCommand(entry)?.words ?? [];
    if (
      /^-\w*[pdnNtuiOsCc]$/.test(words[words.findIndex(({ start }) => start === word.word.start) - 1]?.text ?? '') &&
      command !== 'unset'
    )
      return;
    const [held = ''] = word.fields;
    const failed = notesOf(entry, 'error').length > 0;
    // A value that names a variable is the usual way to choose one while the script runs.
    const named = /^[A-Za-z_]\w*(\[.*\]|=.*)?$/s.test(held);
    const names =
      named &&
      (command === 'read' ||
        held.includes('=') ||
        isGiven(entry, held) ||
        usesOf(entry, held).length > 0 ||
        run.variable(held) ||
        run.callAround(entry) ||
        held === held.toUpperCase() ||
        run.assignerOf(part.name, entry)?.step.kind === 'for' ||
        entry.step.argv?.includes('-f'));
    if (names || (command === 'export' && !failed && held !== '' && !named)) return;
    const message = say`${code(command)} takes the name of a variable, without a ${code('$')}. With it, ${code(command)} got ${held ? say`the value ${value(held)}` : 'nothing'}, and ${code(part.name)} stayed as it was.`;
    report({ ...finding(entry, word.word, message, changeTo(word.word, part.name)), spoils: [part.name] });
  },
});

/** Variables that Bash fills by itself, with what they then hold. */
const SHELLS_OWN: Record<string, string> = {
  RANDOM: 'a new random number each time',
  LINENO: 'the number of the current line',
  GROUPS: "the user's group",
  BASHPID: 'the process id',
  EPOCHSECONDS: 'the time',
  FUNCNAME: 'the name of the running function',
  _: 'the last argument of the previous command',
};

/** `GROUPS=(a b)`, `set count=3`, and `local a=1 b=$a`. */
export const assignmentWithoutEffect: Rule = (report, run) => ({
  assignment({ name, node, value: held = '', temporary }, entry) {
    if (!node || temporary) return;
    const seeds = name === 'RANDOM' && /^\d+$/.test(held);
    if (Object.hasOwn(SHELLS_OWN, name) && !seeds && usesOf(entry, name).length > 0 && name !== '_') {
      report(
        finding(
          entry,
          node,
          say`${code(name)} is one of Bash's own variables: it gives ${SHELLS_OWN[name] ?? ''}, whatever is assigned to it. Choose another name; those in small letters are always free.`,
        ),
      );
    }
  },
  parameter({ part, value: held }, _word, entry) {
    if (held !== undefined || part.operator || !DECLARATION_BUILTINS.has(commandOf(entry))) return;
    const words = simpleCommand(entry)?.words ?? [];
    if (!words.some(({ assignment, end }) => assignment?.name === part.name && end < part.start)) return;
    report(
      finding(
        entry,
        part,
        say`${code(commandOf(entry))} is a command, so all of its words are expanded before it assigns any: ${code(part.text)} was still unset here. Declare the two in separate commands.`,
      ),
    );
  },
  step(entry) {
    const { argv = [] } = entry.step;
    const node = simpleCommand(entry);
    const words = node?.words ?? [];
    if (argv[0] === 'set' && node) {
      const [, name, rest = ''] =
        /^set +([A-Za-z_]\w*) *= *(.*)$/s.exec(textOf(entry)) ?? /^set +[-+]A +(\w+) +(.*)$/s.exec(textOf(entry)) ?? [];
      if (!name) return;
      const assignment: Bytes =
        argv[1]?.endsWith('A') && argv[1].length === 2 ? `${name}=(${rest})` : `${name}=${rest}`;
      const message = say`In Bash, ${code('set')} does not assign variables, as it does in some other shells: it sets options and the positional parameters. Write ${code(assignment)}.`;
      report({ ...finding(entry, node, message, changeTo(node, assignment)), spoils: [name] });
    } else if (DECLARATION_BUILTINS.has(argv[0] ?? '') && words.length > 2) {
      const at = words.findIndex(({ assignment }) => assignment);
      const [first, ...loose] = at < 0 ? [] : words.slice(at);
      const stray =
        loose.length > 0 &&
        loose.every(
          (word) =>
            !word.assignment &&
            isConstant(word) &&
            /^[A-Za-z]+$/.test(word.text) &&
            usesOf(entry, word.text).length === 0 &&
            entry.step.source.text.split(new RegExp(`\\b${word.text}\\b`), 3).length === 2,
        );
      if (
        !first?.assignment ||
        !stray ||
        !/^[A-Za-z]+,?$/.test(first.assignment.value.text) ||
        run.variable(loose[0]?.text ?? '')?.value
      )
        return;
      const span = { start: first.assignment.value.start, end: loose.at(-1)?.end ?? 0 };
      report(
        finding(
          entry,
          span,
          say`The value ends at the first space, so ${code(first.assignment.name)} is only ${value(first.assignment.value.text)}, and ${code(loose[0]?.text ?? '')} was taken for the name of another variable. Put the whole value in quotes.`,
          changeTo(span, `"${textOf(entry, span)}"`),
        ),
      );
    }
  },
});

/** `getopts "f" opt`, and then `$OPTARG`. */
export const optionWithoutColon: Rule = (report) => {
  let plain: Bytes | undefined;
  return {
    getopts({ outcome: { found, letter } }) {
      plain = found === 'option' ? letter : undefined;
    },
    parameter({ part, value: held }, _word, entry) {
      if (
        part.name !== 'OPTARG' ||
        held ||
        plain === undefined ||
        part.operator ||
        !notesOf(entry, 'assignment').length
      )
        return;
      report(
        finding(
          entry,
          part,
          say`${code('OPTARG')} is empty, because ${code(`-${plain}`)} takes no value. In the list of ${code('getopts')}, a colon after the letter says that it does: ${code(`${plain}:`)}.`,
        ),
      );
    },
  };
};
