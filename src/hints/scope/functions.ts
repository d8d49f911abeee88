import { LOCALIZING_BUILTINS } from '../../engine/syntax/names.ts';
import type { Command } from '../../engine/syntax/tree.ts';
import type { Bytes } from '../../engine/text/bytes.ts';
import type { Entry } from '../../journal/records.ts';
import { lookUp } from '../../journal/scopes.ts';
import { code, say, value } from '../../views/sentence.ts';
import { allCommands, changeTo, contains, enclosing, insert, loopTestedBy, once, textOf } from '../facts/source.ts';
import { isInside, targetOf } from '../facts/streams.ts';
import { isGuarded, usesOf, writtenName } from '../facts/uses.ts';
import { commandOf, namesRead, notesOf, parametersOf, simpleCommand } from '../facts/words.ts';
import { type Fix, finding, type Rule } from '../rule.ts';
import { shown, showsEmptiness, watchReads, watchUnset } from './losses.ts';

function definitionAround(entry: Entry): Extract<Command, { type: 'function' }> | undefined {
  return enclosing(entry).findLast((command) => command.type === 'function');
}

/** `load() { declare -A settings; }; load; echo "${settings[a]}"` */
export const localOutOfScope: Rule = (report, run) => {
  const declared = new Map<Bytes, { entry: Entry; call: Entry }>();
  return {
    ...watchUnset(run, (name, reader) => {
      const { entry, call } = declared.get(name) ?? {};
      if (!entry || !call || isInside(reader, call) || reader.process.argv !== entry.process.argv) return;
      const command = commandOf(entry);
      if (command === 'local' && showsEmptiness(name, reader)) return;
      const word = simpleCommand(entry)?.words[0];
      const why =
        command === 'local'
          ? say`${code('local')} keeps ${code(name)} inside the function`
          : say`Inside a function, ${code(command)} makes a local variable`;
      const message = say`${why}, so ${code(name)} was gone when ${code(commandOf(call))} returned, and line ${reader.step.line} found it unset. ${command === 'local' ? say`Leave out ${code('local')} to make it global.` : say`${code(`${command} -g`)} makes it global.`}`;
      report(finding(entry, entry.step, message, word && command !== 'local' && changeTo(word, `${command} -g`)));
    }),
    step(entry) {
      const { argv = [] } = entry.step;
      const call = LOCALIZING_BUILTINS.has(commandOf(entry)) && run.callAround(entry);
      if (!call || argv.some((argument) => /^-\w*[gpfF]/.test(argument))) return;
      for (const [name] of argv.slice(1).map((argument) => /^\w+/.exec(argument) ?? []))
        if (name) declared.set(name, { entry, call });
    },
  };
};

/** The variables that the loops around a step count with or read into. */
const loopVariables = once((_node: object, entry: Entry): Bytes[] =>
  enclosing(entry).flatMap((loop) => {
    if (loop.type === 'for') return loop.name.text;
    if (loop.type === 'arithmetic-for') return loop.init?.text.match(/[A-Za-z_]\w*(?= *=)/g) ?? [];
    return loop.type === 'while' || loop.type === 'until'
      ? (textOf(entry, loop.condition).match(/(?<![-\w])[A-Za-z_]\w*/g) ?? [])
      : [];
  }),
);

function makeLocal(entry: Entry, name: Bytes): Fix | undefined {
  const body = definitionAround(entry)?.body;
  if (body?.type !== 'group') return undefined;
  const gap = textOf(entry, { start: body.start + 1, end: body.body.start });
  return {
    label: say`Add ${code(`local ${name}`)}`,
    edits: [insert(body.body.start, `local ${name}${/\n[ \t]*$/.exec(gap)?.[0] ?? '; '}`)],
  };
}

/** A function whose loop uses the `i` of its caller's loop. */
export const calleeOverwrites: Rule = (report, run) => {
  const clobbered = new Map<Bytes, { entry: Entry; call: Entry; old: Bytes }>();

  function assigned(name: Bytes, entry: Entry, byLoop: boolean): void {
    const call = run.callAround(entry);
    if (!call?.step.node || clobbered.get(name)?.call === call) return;
    // A function that sets a global is usual. One that sets the counter of a loop, its own or its caller's, is not.
    const recursive =
      definitionAround(call)?.name.text === commandOf(call) && namesRead(entry).some((read) => /^\d$/.test(read));
    const counts = loopVariables(call.step.node, call).includes(name) && !call.step.argv?.includes(name);
    const driven =
      counts &&
      enclosing(call).some((loop) =>
        loop.type === 'for'
          ? loop.name.text === name
          : loop.type === 'arithmetic-for' && loop.update?.text.includes(name),
      );
    if (
      !(
        byLoop ||
        recursive ||
        (driven && !namesRead(entry).includes(name)) ||
        (counts &&
          entry.step.node &&
          /^\d+$/.test(run.variable(name)?.value ?? '') &&
          !namesRead(entry).includes(name) &&
          usesOf(entry, name).some(
            ({ command }) =>
              command.start > entry.step.start && contains(definitionAround(entry) ?? entry.step, command),
          ))
      )
    )
      return;
    const found = lookUp(run.scopes, name);
    if (!found || found.scope.enteredAt > call.opened) return;
    const old = lookUp(run.journal.stateAt(call.opened).processes.get(call.process.pid)?.scopes ?? [], name)?.variable;
    const setter = old && run.assignerOf(name, call);
    // What an earlier call left behind is nobody's.
    if (old?.value && setter && run.callAround(setter) === run.callAround(call))
      clobbered.set(name, { entry, call, old: old.value });
  }

  return {
    turn: ({ name }, entry) => assigned(name, entry, true),
    read({ targets }, entry) {
      if (loopTestedBy(entry)) for (const { name } of targets) assigned(name, entry, true);
    },
    assignment({ name, temporary, key }, entry) {
      if (!temporary && key === undefined) assigned(name, entry, false);
    },
    arithmetic({ trace }, entry) {
      if (entry.step.node?.type === 'arithmetic-for')
        for (const { name, assigned: set } of trace.names) if (set) assigned(name, entry, true);
    },
    ...watchReads((name, _held, reader) => {
      const { entry, call, old } = (clobbered.size > 0 && clobbered.get(name)) || {};
      if (
        !entry ||
        !call ||
        old === undefined ||
        isInside(reader, call) ||
        run.callAround(reader) !== run.callAround(call)
      )
        return;
      clobbered.delete(name);
      const setter = run.assignerOf(name, reader);
      const now = setter && run.journal.variableAfter(setter, name);
      if (!setter || !isInside(setter, call) || now?.value === old) return;
      const message = say`${code(commandOf(call))} does not declare ${code(name)} as ${code('local')}, so it overwrote its caller's variable: that was ${value(old)} before the call on line ${call.step.line} and ${shown(now)} after it.`;
      report(finding(entry, entry.step, message, makeLocal(entry, name)));
    }),
  };
};

/** `upload() { echo "$1"; }; upload` */
export const argumentsNotPassed: Rule = (report, run) => ({
  parameter({ part, value: held }, word, entry) {
    if (
      held?.length ||
      !/^[1@*]$/.test(part.name) ||
      (part.name === '1' && held !== undefined) ||
      /^\d/.test(word.word.text.slice(part.end - word.word.start))
    )
      return;
    const call = run.callAround(entry) ?? run.childShellOf(entry);
    const { argv = [], command } = call?.step ?? {};
    const isScript = command === 'program' && entry.step.source.path !== undefined;
    if (!call || run.args.length > 0 || (command === 'function' ? argv.length > 1 : !isScript || run.hadArguments))
      return;
    const scope = definitionAround(entry) ?? { start: 0, end: Infinity };
    const copies = notesOf(entry, 'assignment').map(({ name }) => name);
    const guarded = ['1', '#', ...copies].some((name) =>
      usesOf(entry, name).some(
        (use) => contains(scope, use.part) && (isGuarded(use) || (name === '#' && part.name === '1')),
      ),
    );
    const outer = run.journal
      .stateAt(call.opened)
      .processes.get(call.process.pid)
      ?.scopes.findLast(({ positional }) => positional)?.positional;
    const theirs = outer?.values[outer.offset];
    const piped = call.process.role === 'pipeline' && targetOf(entry, 0, run)?.kind === 'pipe';
    if (
      guarded ||
      (theirs === undefined &&
        !piped &&
        ((word.role === 'argument' && word.fields.length === 0) ||
          copies.length > 0 ||
          word.word.text.replaceAll('"', '') === part.text))
    )
      return;
    // `"$@"` is often passed on just in case. It is missed where the function is never given anything.
    const everGiven = allCommands(call.step.source).some(
      (next) => next.type === 'simple' && writtenName(next) === commandOf(call) && next.words.length > 1,
    );
    if (everGiven && theirs === undefined && !piped && !isScript) return;
    if (part.name !== '1' && (theirs === undefined || everGiven || isScript || simpleCommand(call)?.words.length !== 1))
      return;
    const name = code(textOf(call).replace(/\s*[<>].*/s, ''));
    const remedy = piped
      ? say`What comes through a pipe is standard input, and is fetched with ${code('read')}.`
      : theirs === undefined
        ? say`Pass the value after its name.`
        : say`Its caller's ${code('$1')}, ${value(theirs)}, is not handed on unless you write ${code('"$@"')} in the call.`;
    const fix = theirs !== undefined &&
      !piped && {
        label: say`Pass ${code('"$@"')}`,
        edits: [insert(simpleCommand(call)?.words.at(-1)?.end ?? call.step.end, ' "$@"')],
      };
    report(
      finding(
        call,
        call.step,
        say`${name} was called with no arguments, so the ${code(`$${part.name}`)} inside it, on line ${entry.step.line}, was empty: each ${isScript ? 'script' : 'function'} has arguments of its own. ${remedy}`,
        fix,
      ),
    );
  },
});

/** `trap "echo $count" EXIT` */
export const trapExpandedEarly: Rule = (report, run) => {
  const traps = new Map<Bytes, Entry>();
  return {
    step(entry) {
      const { argv = [], source } = entry.step;
      if (argv[0] === 'trap' && entry.step.words[1]?.expansions.length) traps.set(argv[1] ?? '', entry);
      const setter = source.kind === 'trap' ? traps.get(source.text) : undefined;
      const word = setter?.step.words[1];
      if (!setter || !word) return;
      traps.delete(source.text);
      for (const { part, value: early, result } of parametersOf(word)) {
        const now =
          part.name === '?'
            ? `${source.trap?.status}`
            : part.name === 'LINENO'
              ? 'the line of the trouble'
              : run.variable(part.name)?.value;
        if (now === undefined || now === (early ?? '') || typeof result === 'object' || part.subscript) continue;
        // A file that is named while it exists is the one that was meant.
        if (early && /\b(rm|rmdir|cd|kill)\b/.test(source.text)) continue;
        const inside = /^"([^'\\]*)"$/.exec(word.word.text)?.[1];
        const message = say`In double quotes, ${code(part.text)} was expanded when the trap was set, and was ${early ? value(`${early}`) : 'empty'} then${part.name === 'LINENO' ? '' : say`. When the trap ran it was ${value(now)}`}. In single quotes it is expanded each time that the trap runs.`;
        report(
          finding(
            setter,
            word.word,
            message,
            inside !== undefined && changeTo(word.word, `'${inside}'`, say`Use single quotes`),
          ),
        );
        return;
      }
    },
  };
};
