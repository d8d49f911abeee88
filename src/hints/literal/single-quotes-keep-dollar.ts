import { DECLARATION_BUILTINS } from '../../engine/syntax/names.ts';
import type { Assignment, Command, Quoted, Word } from '../../engine/syntax/tree.ts';
import { partsOf, wordsOf } from '../../engine/syntax/walk.ts';
import type { Bytes } from '../../engine/text/bytes.ts';
import type { Entry } from '../../journal/records.ts';
import { summary } from '../../views/names.ts';
import { code, say, value } from '../../views/sentence.ts';
import type { Replay } from '../facts/replay.ts';
import { allCommands, changeTo, laterStages, once, textOf } from '../facts/source.ts';
import { commandOf } from '../facts/words.ts';
import type { Rule } from '../rule.ts';

/** Commands whose arguments are code or templates, with dollars of their own. */
const READS_CODE = /\b(eval|trap|alias|[gmn]?awk|jq|perl|python3?|ssh|envsubst|xargs|source|(ba|da|z)?sh)\b|@P\}/;
/** Text that talks about the shell. */
const ABOUT_THE_SHELL =
  /literal|single|quot|escap|expan|variable|syntax|dollar|placeholder|template|verbatim|\braw\b|\bkeeps?\b|\b(use|type|write|run|try|set) \S*\$|\b(usage|export|echo)\b|^(#|==|--)/i;
const STARTUP_FILE = /\.(\w*sh|awk|env|in)$|rc$|profile$/;
const DOLLAR =
  /(?<!\\)\$(?:\{#?([A-Za-z_]\w*|[1-9])[^}]*\}|([A-Za-z_]\w*|[1-9](?![\d.,]))|\(\(.+\)\)|\([a-z]+\b[^)]*\))/g;

interface Suspect {
  part: Quoted;
  written: Bytes;
  /** Absent for `$( )` and `$(( ))`. */
  name: Bytes | undefined;
}

function isUsedAsCode(name: Bytes, { step: { source } }: Entry): boolean {
  if (
    /^(PS\d|PROMPT_COMMAND)$|te?mpl|tpl|pattern|regex|fmt|format|cmd|command|script|code|prog|expr|literal|raw/i.test(
      name,
    )
  )
    return true;
  const mention = new RegExp(`(?<![\\w-])${name.replace(/\W/g, '.')}(?!\\w)`);
  const uses = source.text.split('\n').filter((line) => mention.test(line));
  return uses.some(
    (line) =>
      READS_CODE.test(line.replace(/\.sh\b/g, '')) ||
      /\bsed\b|\bchmod\b|=~|(^|[\s;])\. /.test(line) ||
      line.includes(`{${name}/`),
  );
}

/** The words of a command in which a dollar was probably meant to expand. */
function exposedWords(node: Command, entry: Entry, run: Replay): Word[] {
  if (node.type === 'conditional' || node.type === 'case')
    return /=~|\*/.test(textOf(entry)) || node.type === 'case' ? [] : wordsOf(node);
  if (node.type !== 'simple') return node.type === 'for' ? wordsOf(node) : [];
  const command = commandOf(entry);
  const later = laterStages(entry);
  const elsewhere = `${command} ${run.calledBody(entry) ?? ''} ${later}`;
  if (READS_CODE.test(elsewhere) || /\$\{\w+\/|\bsed\b/.test(elsewhere.slice(command.length))) return [];
  const files = node.redirections
    .filter(({ operator }) => operator === '>' || operator === '>>')
    .map(({ target }) => target.text.replaceAll('"', ''));
  if (files.some((file) => STARTUP_FILE.test(file) || isUsedAsCode(file, entry))) return [];
  const kept = ({ name }: Assignment): boolean => !isUsedAsCode(name, entry);
  const assigned = node.assignments.filter(kept).map((assignment) => assignment.value);
  const { command: kind, status, argv = [] } = entry.step;
  if (DECLARATION_BUILTINS.has(command)) return node.words.filter(({ assignment }) => assignment && kept(assignment));
  const searches = /grep$/.test(command) && status === 1 && !argv.some((argument) => /^-\w*F/.test(argument));
  const plain =
    /^(echo|printf|read|cd|\[|test|touch|mkdir|cat|ls|rm|cp|mv|sed)$/.test(command) ||
    kind === 'function' ||
    searches ||
    entry.step.words.some(
      ({ word }) => kind === 'program' && status !== 0 && !/grep$|^find$/.test(command) && word.text.startsWith("'$"),
    );
  return plain
    ? assigned.concat(
        node.words,
        node.redirections.flatMap(({ operator, target }) =>
          operator.startsWith('<<') && operator !== '<<<' ? [] : target,
        ),
      )
    : assigned;
}

const suspectsOf = once((node: Command, entry: Entry, run: Replay): Suspect[] => {
  const text = textOf(entry);
  if (!text.includes("'") || !text.includes('$')) return [];
  const parts = exposedWords(node, entry, run).flatMap((word) => partsOf(word));
  // A command that shows a name beside its value, as `echo '$x is' "$x"` does, means it.
  const expanded = new Set(
    parts.map((part) =>
      part.type === 'parameter' ? part.name : part.type.includes('-') && part.type !== 'double-quoted' ? undefined : '',
    ),
  );
  const operands = new Set(parts.flatMap((part) => (part.type === 'parameter' ? partsOf({ parts: [part] }) : [])));
  return parts.flatMap((part) => {
    if (part.type !== 'quoted' || part.style !== 'single' || operands.has(part) || ABOUT_THE_SHELL.test(part.text))
      return [];
    // The subscript of `unset 'a[$key]'` is expanded by whoever uses the name.
    if (/^\w+\[.*\](=.*)?$/.test(part.text)) return [];
    if (entry.step.source.text.includes(`"${part.text}"`) && commandOf(entry) === 'echo') return [];
    return [...part.text.matchAll(DOLLAR)].flatMap((match) => {
      const name = match[1] ?? match[2];
      const address =
        commandOf(entry) === 'sed' && (!name || (/^\w$/.test(name) && !/[/|]/.test(part.text[match.index - 1] ?? '')));
      const label = /^\s*(=|:$|is\b|->)/.test(part.text.slice(match.index + match[0].length)) && expanded.size > 1;
      // Sample data is often made awkward with a `$HOME` in it.
      const sample = name === 'HOME' && (commandOf(entry) === 'printf' || entry.step.source.text[part.end] === '\\');
      return sample || expanded.has(name) || address || label ? [] : { part, written: match[0], name };
    });
  });
});

/** A script that puts `$HOME` into a startup file as it is may well talk about it too. */
function isWrittenForLater(written: Bytes, { step }: Entry): boolean {
  return allCommands(step.source).some(
    (command) =>
      command.type === 'simple' &&
      command.redirections.some(({ target }) => STARTUP_FILE.test(target.text.replaceAll('"', ''))) &&
      command.words.some(({ parts }) => parts.some((part) => part.type === 'quoted' && part.text.includes(written))),
  );
}

/** `echo 'Welcome to $city'` */
export const singleQuotesKeepDollar: Rule = (report, run) => ({
  step(entry) {
    const { node, kind } = entry.step;
    if (!node || kind === 'redirections' || kind === 'definition') return;
    for (const { part, written, name } of suspectsOf(node, entry, run)) {
      const positional = /^\d/.test(name ?? '');
      const held = name && (positional ? run.args[Number(name) - 1] : summary(run.variable(name)));
      if (
        name &&
        (held === undefined || held.includes(written) || (positional && /cost|price|pay|only|for \$/i.test(part.text)))
      )
        continue;
      if (isWrittenForLater(written, entry)) continue;
      report({
        at: entry,
        span: { start: part.start, end: part.end, text: `'${part.text}'` },
        advise: () => ({
          message: say`Nothing expands inside single quotes, so ${code(written)} stayed as it is written${held && !written.includes('{') ? say` and did not become ${value(held)}` : ''}. Double quotes let it expand.`,
          fix: /["`!]\S|["`]|\\[\\$]|\\$|\$\d/.test(positional ? part.text.replace(written, '') : part.text)
            ? undefined
            : changeTo(part, `"${part.text}"`, say`Use double quotes`),
        }),
      });
      return;
    }
  },
});
