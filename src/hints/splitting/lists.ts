import { unescapeGlob } from '../../engine/pattern/glob.ts';
import type { Bytes } from '../../engine/text/bytes.ts';
import type { GlobNote } from '../../engine/trace/reasons.ts';
import type { Entry } from '../../journal/records.ts';
import { code, count, listed, type Sentence, say, value } from '../../views/sentence.ts';
import { textOf } from '../facts/source.ts';
import { isPrint } from '../facts/status.ts';
import { isGuarded, usesOf } from '../facts/uses.ts';
import {
  isConstant,
  isDefaultIfs,
  isList,
  isSubstitution,
  notesOf,
  parametersOf,
  simpleCommand,
  unsplit,
} from '../facts/words.ts';
import { finding, type Rule } from '../rule.ts';

/** `for x in "$list"`, `for x in a,b,c` and `files=("$(ls)")`. */
export const listAsOneWord: Rule = (report, run) => ({
  step(entry) {
    const { kind, words, node } = entry.step;
    const lists = kind === 'for' ? words : words.filter(({ role }) => role === 'element');
    const [only] = lists;
    const [text = ''] = only?.fields ?? [];
    if (!only || lists.length > 1 || only.fields.length !== 1 || only.globs || run.fileExists(text)) return;
    if (parametersOf(only).some(({ part }) => isList(part))) return;
    const substituted = only.pieces.some(({ part }) => isSubstitution(part) && part.type !== 'parameter');
    const lines = text.split('\n');
    if (kind !== 'for') {
      if (substituted && lines.length > 1 && !textOf(entry).includes('+=('))
        report(
          finding(
            entry,
            only.word,
            say`In quotes, all ${count(lines.length, 'line')} of this output became one single element. To get an element for each line, use ${code('mapfile -t')}.`,
          ),
        );
    } else if (
      node?.type === 'for' &&
      (isConstant(only.word) ? /\S\s+\S+\s+\S|^\d+ \d+$/ : /\S\s+\S/).test(text) &&
      /^["']/.test(only.word.text)
    ) {
      const remedy =
        lines.length > 1
          ? say`For a turn for each line, use ${code('while IFS= read -r')}.`
          : say`Keep the items in an array, or leave out the quotes if none has a space in it.`;
      report(
        finding(
          entry,
          only.word,
          say`In quotes, ${value(text)} is one word, so the loop ran only once, with all of it. ${remedy}`,
        ),
      );
    } else if (node?.type === 'for' && /^[\w.-]+(,[\w.-]+)+$/.test(text)) {
      report(
        finding(
          entry,
          only.word,
          say`Commas do not separate words, so ${value(text)} is one word and the loop ran only once. Put spaces between the items, or cut the text with ${code('IFS=, read -ra')}.`,
        ),
      );
    }
  },
});

/** `for pair in ${query//&/ }`, where an item has a space of its own. */
export const separatorBecameSpace: Rule = (report, run) => ({
  word(word, entry) {
    if ((word.role !== 'list' && word.role !== 'element') || word.fields.length < 3 || !isDefaultIfs(word.split?.ifs))
      return;
    const [, name, separator] =
      /^\$\{(\w+)\/\/\\?([,;:|&])\/ \}$|^(?:\$\(|`)echo "?\$\{?(\w+)\}?"? *\| *(?:tr ['"]?([,;:|&])['"]? ['"](?: |\\n)['"]|sed ['"]s\/([,;:|&])\/(?: |\\n)\/g['"])[)`]$/
        .exec(word.word.text)
        ?.filter(Boolean) ?? [];
    const cut =
      name &&
      separator &&
      run
        .variable(name)
        ?.value?.split(separator)
        .find((item) => /\S\s+\S/.test(item));
    if (!cut) return;
    report(
      finding(
        entry,
        word.word,
        say`The text is split at every space, and not only where a ${code(separator ?? '')} was, so ${value(cut)} fell apart into ${listed(cut.trim().split(/\s+/), value)}. Cut it with ${code(`IFS='${separator}' read -ra items <<< "$${name}"`)}.`,
      ),
    );
  },
});

/** `IFS=.` for one `read`, and still in force much later. */
export const ifsLeftChanged: Rule = (report) => {
  let changed: { ifs: Bytes; setter: Entry; served?: Entry } | undefined;

  function used(entry: Entry, ifs: Bytes | undefined, serves: boolean, effect: Sentence | false): void {
    if (!changed || ifs !== changed.ifs) return;
    const { served, setter } = changed;
    if (served && served.step.node !== entry.step.node && effect) {
      const message = say`${code('IFS')} is still ${value(ifs)} from line ${setter.step.line}, so ${effect}. Change it for one command only, as in ${code('IFS=, read')}, or put it back afterwards.`;
      report({ ...finding(entry, entry.step, message), cause: `${setter.step.start}` });
    } else if (serves) changed.served ??= entry;
  }

  return {
    assignment({ name, value: ifs, temporary }, entry) {
      if (name !== 'IFS' || temporary) return;
      // Strict mode sets it to newline and tab for the whole script.
      changed = ifs && !ifs.includes(' ') && ifs !== '\n\t' ? { ifs, setter: entry } : undefined;
    },
    read({ ifs, line, targets, into }, entry) {
      if (!changed || notesOf(entry, 'assignment').some(({ name }) => name === 'IFS')) return;
      const cuts = [...changed.ifs].some((char) => line.includes(char));
      const wanted = targets.length > 1 || into === 'array';
      used(
        entry,
        ifs,
        cuts,
        !cuts && wanted && /\S \S/.test(line) && say`${code('read')} did not cut ${value(line)} at its spaces`,
      );
    },
    word(word, entry) {
      if (!changed || !word.split || word.globs) return;
      const { ifs = '' } = word.split;
      const star = parametersOf(word).find(
        ({ part, result }) =>
          (part.subscript?.text ?? part.name) === '*' && typeof result === 'object' && result.length > 1,
      );
      const text = unsplit(word);
      const loose =
        word.pieces.some(({ splittable }) => splittable) && !parametersOf(word).some(({ part }) => isList(part));
      const cuts = loose && word.fields.length > 1;
      if (star)
        used(
          entry,
          ifs,
          true,
          isPrint(entry) &&
            /\w +\$/.test(word.word.text) &&
            !changed.served?.step.words.some((other) => other.word.text.includes('*')) &&
            say`${code(star.part.text)} was joined with it, as ${value(word.fields[0] ?? '')}`,
        );
      else if (cuts)
        used(
          entry,
          ifs,
          true,
          word.role === 'argument' &&
            entry.step.command === 'program' &&
            !!entry.step.status &&
            say`${code(word.word.text)} was cut into ${listed(word.fields, value)}`,
        );
      else if (loose && /\S \S/.test(text) && (ifs !== '\n' || entry.step.status))
        used(
          entry,
          ifs,
          false,
          (word.role === 'list' || word.role === 'element' || !!entry.step.status) &&
            say`${value(text)} was not split at its spaces`,
        );
    },
  };
};

/** `for f in *.log; do echo "$f"; done` where there is no such file. */
export const globWithoutMatch: Rule = (report) => {
  const kept = new Map<Bytes, GlobNote>();
  return {
    glob(note, entry) {
      const { node } = entry.step;
      const name = node?.type === 'for' ? node.name.text : simpleCommand(entry)?.assignments[0]?.name;
      if (!name || note.outcome !== 'kept' || !note.pattern.includes('*') || usesOf(entry, name).some(isGuarded))
        return;
      if (node?.type === 'for' || simpleCommand(entry)?.words.length === 0) kept.set(name, note);
    },
    parameter({ part, value: held }, _word, entry) {
      const { pattern = '', word } = (kept.size > 0 && kept.get(part.name)) || {};
      const text = unescapeGlob(pattern);
      if (!word || !(typeof held === 'string' ? held === text : held?.includes(text))) return;
      kept.delete(part.name);
      const message = say`${code(word.text)} matched no files, and a pattern without a match stays as it is, so ${code(part.name)} holds the text ${value(text)} here. With ${code('shopt -s nullglob')} it would vanish. Or skip it with ${code('[ -e "$file" ] || continue')}.`;
      report({ ...finding(entry, part, message), cause: `${word.start}`, spoils: [text] });
    },
  };
};
