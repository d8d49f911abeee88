import type { Bytes } from '../../engine/text/bytes.ts';
import type { Entry } from '../../journal/records.ts';
import { isScreen } from '../../views/names.ts';
import { code, count, say, value } from '../../views/sentence.ts';
import { changeTo, enclosing, replace, textOf } from '../facts/source.ts';
import { decisionOf, isPrint } from '../facts/status.ts';
import { stepsInside, writtenBy } from '../facts/streams.ts';
import { commandOf, isConstant, isTestCommand, notesOf, simpleCommand } from '../facts/words.ts';
import { type Finding, finding, type Rule } from '../rule.ts';

const READS_FILES =
  /^(cat|sort|uniq|sed|[ef]?grep|g?awk|cut|head|tail|tac|rev|nl|jq|paste|column|fold|expand|shuf|wc|base64|join|comm)$/;
const IGNORES_INPUT =
  /^(echo|printf|cd|ls|rm|mkdir|touch|cp|mv|kill|basename|dirname|source|\.|export|sleep|chmod|expr|test|\[|date|seq)$/;

/** `sort fruit > fruit` */
export const outputOverwritesInput: Rule = (report, run) => ({
  redirection({ node, action, target }, entry) {
    if (action !== 'empty' || isPrint(entry)) return;
    const pipeline = enclosing(entry).at(-2);
    const own = enclosing(entry).at(-1);
    const stages = pipeline?.type === 'pipeline' ? pipeline.commands : own ? [own] : [];
    const same = (text: Bytes): boolean =>
      text.replaceAll('"', '') === node.target.text.replaceAll('"', '') || text === target;
    const reads = stages.some(
      (stage) =>
        ('redirections' in stage &&
          stage.redirections.some((other) => other.operator === '<' && same(other.target.text))) ||
        (stage.type === 'simple' &&
          READS_FILES.test(stage.words[0]?.text ?? '') &&
          stage.words.slice(1).some(({ text }) => same(text))),
    );
    const size = reads ? run.fileBefore(target, entry)?.content.length : 0;
    if (!size) return;
    const message = say`${code('>')} empties ${value(target)} before the command starts, so there was nothing left to read from the same file, and its ${count(size, 'byte')} are lost. Write to another file, and then move that into its place.`;
    report(finding(entry, node, message));
  },
});

/** `for h in a b; do echo "$h" > status; done` */
export const overwriteInsteadOfAppend: Rule = (report, run) => {
  /** By file: its last writer, and what is to be said if the file is read after this. */
  const written = new Map<Bytes, { entry: Entry; loss?: Finding }>();
  return {
    redirection({ node, action, target, descriptor }, entry) {
      if ((action !== 'empty' && action !== 'create') || descriptor !== 1) return;
      const earlier = written.get(target);
      const record: { entry: Entry; loss?: Finding } = { entry, ...(earlier?.loss && { loss: earlier.loss }) };
      written.set(target, record);
      if (!earlier || record.loss || action === 'create' || entry.step.kind !== 'simple') return;
      const repeated = earlier.entry.step.node === entry.step.node;
      if (!repeated && !(isPrint(entry) && isPrint(earlier.entry) && entry.previous === earlier.entry)) return;
      const lost = run.fileBefore(target, entry)?.content.trim() ?? '';
      // One number or word that is kept up to date is a state, and is meant to be replaced.
      if (
        lost === '' ||
        (/^[\w.%/]+$/.test(lost) && !/\.(txt|log|csv)$/.test(target)) ||
        (!repeated && !/[\s,=]/.test(lost)) ||
        run.file(target)?.content.trim() === ''
      )
        return;
      const sign = { start: node.start, end: node.start + textOf(entry, node).indexOf('>') + 1 };
      const message = say`${code('>')} empties the file each time, so ${value(lost)} was overwritten before anything had read it, and only the last write is left. ${code('>>')} appends.`;
      record.loss = finding(entry, node, message, changeTo(sign, `${textOf(entry, sign)}>`));
    },
    step(entry) {
      if (written.size === 0) return;
      const { argv = [], words } = entry.step;
      const opened = notesOf(entry, 'redirection').flatMap(({ action, target }) => (action === 'read' ? target : []));
      const inner = words.some(({ word }) => word.text.includes('$(<')) ? [...written.keys()] : [];
      for (const name of [...(isPrint(entry) ? [] : argv), ...opened, ...inner]) {
        const loss = written.get(name)?.loss;
        if (written.delete(name) && loss) report(loss);
      }
    },
  };
};

/** `build 2>&1 > log`, and `2>1`. */
export const redirectionOrder: Rule = (report, run) => ({
  redirection(note, entry) {
    const { node, action, target, descriptor, leads } = note;
    if (
      /^[12]$/.test(target) &&
      /^(create|empty|append)$/.test(action) &&
      isConstant(node.target) &&
      !isTestCommand(entry)
    ) {
      const meant = target === '1' ? '2>&1' : '>&2';
      const message = say`${code(textOf(entry, node))} writes to a file named ${value(target)}. To mean descriptor ${target}, standard ${target === '1' ? 'output' : 'error'}, write ${code(meant)}.`;
      report(finding(entry, node, message, node.operator === '>' && changeTo(node, meant)));
    }
    if (descriptor !== 2 || action !== 'copy' || target !== '1' || !leads || !isScreen(leads)) return;
    const notes = notesOf(entry, 'redirection');
    const later = notes
      .slice(notes.indexOf(note) + 1)
      .find((next) => next.descriptor === 1 && /^(create|empty|append|write)$/.test(next.action));
    if (
      !later ||
      ![entry, ...stepsInside(entry, run)].some(
        (step) =>
          writtenBy(step, 2, run) ||
          notesOf(step, 'redirection').some((inner) => inner.action === 'copy' && inner.target === '2'),
      )
    )
      return;
    const message = say`Redirections work from left to right: ${code('2>&1')} sent errors to where the output went at that moment, the screen, and only then did the output move to ${value(later.target)}. Put ${code('2>&1')} last.`;
    report(
      finding(entry, node, message, {
        label: say`Swap them`,
        edits: [replace(node, textOf(entry, later.node)), replace(later.node, textOf(entry, node))],
      }),
    );
  },
});

/** `done <<< shopping.txt` */
export const hereStringForFile: Rule = (report, run) => ({
  redirection({ node, target }, entry) {
    const path = target.replace(/\n$/, '');
    const file = node.operator === '<<<' && path.length < 256 ? run.file(path) : undefined;
    if (file?.kind !== 'file' || file.content === '') return;
    const command = commandOf(entry);
    // Commands that cut or match text are often given a file's name to work on.
    const wantsLines =
      entry.step.kind === 'redirections' ||
      /^(mapfile|readarray|cat|sort|uniq|head|tail|jq)$/.test(command) ||
      entry.step.argv?.join(' ') === 'wc -l';
    const listed =
      node.target.parts.some((part) => /substitution/.test(part.type)) ||
      /\$\(/.test(node.target.text) ||
      (!isConstant(node.target) && entry.step.kind === 'redirections' && !isNamedOutright(node.target.text, entry));
    if (listed || !(wantsLines || (isConstant(node.target) && !/^(tr|sed|cut|rev|read|base64|g?awk)$/.test(command))))
      return;
    const message = say`${code('<<<')} gives the text ${value(path)} itself as the input, not what is in the file of that name. To read the file, write a single ${code('<')}.`;
    report(finding(entry, node, message, changeTo({ start: node.start, end: node.start + 3 }, '<')));

    function isNamedOutright(written: Bytes, reader: Entry): boolean {
      const assigner = run.assignerOf(written.replace(/\W/g, ''), reader);
      return !assigner || !/\$\(|`/.test(textOf(assigner));
    }
  },
});

/** `grep age info | cut -f2 info`, and `echo name | rm`. */
export const inputIgnored: Rule = (report, run) => ({
  step(entry) {
    const command = commandOf(entry);
    const node = simpleCommand(entry);
    const deaf =
      IGNORES_INPUT.test(command) &&
      entry.step.command !== 'function' &&
      !entry.step.argv?.some((argument) => /^\/dev\/(stdin|fd)|^-\w*[if]$/.test(argument) && !isPrint(entry));
    if (!node || (!deaf && !READS_FILES.test(command))) return;
    const remedy =
      command === 'source' || command === '.'
        ? say`It needs a file: write ${code(`${command} /dev/stdin`)} or ${code(`${command} <(command)`)}.`
        : say`Pass the text as an argument, with ${code('"$( )"')} or ${code('xargs')}.`;
    const fed = node.redirections.find(
      ({ operator, descriptor, target }) => operator[0] === '<' && !descriptor && target.text !== '/dev/null',
    );
    const substitutes = entry.step.words.some(({ word }) => /\$\((cat|<|head|tr|sed)/.test(word.text));
    if (deaf && fed && !substitutes)
      report(
        finding(
          entry,
          fed,
          say`${code(command)} does not read its standard input, so what ${code(fed.operator)} gave it was ignored. ${remedy}`,
        ),
      );
    const { stages = [] } = entry.process.pipeline ?? decisionOf(entry, 'pipeline') ?? {};
    const pipe = stages[stages.findIndex(({ pid }) => pid === entry.process.pid) - 1]?.pipe;
    if (
      pipe === undefined ||
      entry.process.first !== entry.index ||
      enclosing(entry).at(-2)?.type !== 'pipeline' ||
      run.pipe(pipe).read > 0
    )
      return;
    const file =
      (fed && textOf(entry, fed)) ??
      entry.step.argv?.findLast((argument, at) => at > 0 && run.file(argument)?.kind === 'file');
    if (deaf && isTestCommand(entry)) return;
    if (deaf)
      report(
        finding(
          entry,
          node,
          say`${code(command)} does not read its standard input, so what came through the pipe was ignored. ${remedy}`,
        ),
      );
    else if (
      file &&
      entry.step.status !== 2 &&
      !entry.step.argv?.some((argument) => /^(-|-f|\/dev\/stdin)$/.test(argument))
    ) {
      report(
        finding(
          entry,
          node,
          say`${code(command)} was given ${code(file)} to read, so it ignored what came through the pipe. Leave that out to work on the piped text.`,
        ),
      );
    }
  },
});
