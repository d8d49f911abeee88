import { Arguments, usageError } from '../../builtins/arguments.ts';
import { complain, print } from '../../interpreter/builtin-call.ts';
import { type Builtin, BuiltinError } from '../../interpreter/control.ts';
import type { Shell } from '../../interpreter/shell.ts';
import { systemError } from '../../kernel/errors.ts';
import { settle, type Task } from '../../kernel/task.ts';
import { checkLimit } from '../../limits.ts';
import { type Bytes, compareBytes } from '../../text/bytes.ts';
import { COMMANDS } from '../editor/commands.ts';
import { type Binding, control, formatKeys, parseKeys } from '../editor/keymap.ts';
import type { Readline, Setting } from '../editor/readline.ts';
import { sessionOf } from '../session.ts';

const KEY_NAMES = new Map(
  Object.entries({
    del: '\x7f',
    rubout: '\x7f',
    esc: '\x1b',
    escape: '\x1b',
    lfd: '\n',
    newline: '\n',
    ret: '\r',
    return: '\r',
    spc: ' ',
    space: ' ',
    tab: '\t',
  }),
);
const KEYS_AND_VALUE = /^\s*(?:"((?:\\.|[^"\\])*)"|([^\s:"]+))\s*:\s*(.*)$/s;
const QUOTED = /^(["'])((?:\\.|(?!\1).)*)/s;

/** `Control-t`, `M-Rubout`, `TAB`. */
function keyNamed(name: Bytes): Bytes {
  const last = name.replace(/^.*-(?=.)/s, '');
  const key = KEY_NAMES.get(last.toLowerCase()) ?? last.slice(0, 1);
  return (
    (/(?:^|-)(?:meta|m)-/i.test(name) ? '\x1b' : '') + (/(?:^|-)(?:control|ctrl|c)-/i.test(name) ? control(key) : key)
  );
}

function setKeys({ keymap }: Readline, keys: Bytes, binding: Binding): void {
  checkLimit('array size', keymap.size + 1);
  keymap.set(keys, binding);
}

function setSetting(shell: Shell, { settings }: Readline, name: Bytes, value: Bytes): number {
  if (!Object.hasOwn(settings, name))
    return complain(shell, { kind: 'unsupported', what: 'readline-variable', word: name });
  if (name === 'editing-mode' && value !== 'emacs')
    return complain(shell, { kind: 'unsupported', what: 'editing-mode', word: value });
  const isSwitch = /^o(n|ff)$/.test(settings[name as Setting]);
  settings[name as Setting] = !isSwitch ? value : /^(on|1|)$/i.test(value) ? 'on' : 'off';
  return 0;
}

/** One line as it would stand in `~/.inputrc`. */
function applyLine(shell: Shell, readline: Readline, line: Bytes): number {
  if (/^\s*(#|$)/.test(line)) return 0;
  if (/^\s*\$/.test(line))
    return complain(shell, { kind: 'unsupported', what: 'readline-directive', word: line.trim() });
  const [, setting, wanted = ''] = /^\s*set\s+(\S+)\s*(\S*)/i.exec(line) ?? [];
  if (setting) return setSetting(shell, readline, setting.toLowerCase(), wanted);
  const [, sequence, name = '', value] = KEYS_AND_VALUE.exec(line) ?? [];
  if (value === undefined) {
    shell.reportAfter('readline: ', { kind: 'bad-binding', line, why: 'unterminated' });
    return 0;
  }
  const keys = sequence === undefined ? keyNamed(name) : parseKeys(sequence);
  const macro = QUOTED.exec(value)?.[2];
  const command = value.trim().toLowerCase();
  if (macro !== undefined) setKeys(readline, keys, { kind: 'macro', value: parseKeys(macro) });
  else if (COMMANDS.has(command)) setKeys(readline, keys, { kind: 'function', value: command });
  else if (command === '') readline.keymap.delete(keys);
  else return complain(shell, { kind: 'unsupported', what: 'readline-command', word: command });
  return 0;
}

function bindCommand(readline: Readline, line: Bytes): void {
  if (!/^\s*"/.test(line)) throw new BuiltinError({ kind: 'bad-binding', line, why: 'unquoted' });
  const [, sequence = '', , value] = KEYS_AND_VALUE.exec(line) ?? [];
  if (value === undefined) throw new BuiltinError({ kind: 'bad-binding', line, why: 'no-colon' });
  setKeys(readline, parseKeys(sequence), { kind: 'shell', value: QUOTED.exec(value)?.[2] ?? value });
}

function bindingsOf({ keymap }: Readline, kind: Binding['kind'], value?: Bytes): [keys: Bytes, value: Bytes][] {
  const chosen = [...keymap].filter(
    ([, binding]) => binding.kind === kind && (value ?? binding.value) === binding.value,
  );
  return chosen.sort(([left], [right]) => compareBytes(left, right)).map(([keys, binding]) => [keys, binding.value]);
}

function keyList(readline: Readline, name: Bytes): Bytes {
  return bindingsOf(readline, 'function', name)
    .map(([keys]) => `"${formatKeys(keys)}"`)
    .join(', ');
}

const NAMES = [...COMMANDS.keys()].sort(compareBytes);

const LISTINGS: Record<string, (readline: Readline) => Bytes[]> = {
  l: () => NAMES,
  p: (readline) =>
    NAMES.flatMap((name) => {
      const lines = bindingsOf(readline, 'function', name).map(([keys]) => `"${formatKeys(keys)}": ${name}`);
      return lines.length > 0 || name === 'self-insert' ? lines : [`# ${name} (not bound)`];
    }),
  P: (readline) =>
    NAMES.filter((name) => name !== 'self-insert').map((name) => {
      const keys = keyList(readline, name);
      return keys ? `${name} can be found on ${keys}.` : `${name} is not bound to any keys`;
    }),
  s: (readline) => bindingsOf(readline, 'macro').map(([keys, text]) => `"${formatKeys(keys)}": "${formatKeys(text)}"`),
  S: (readline) =>
    bindingsOf(readline, 'macro').map(([keys, text]) => `${formatKeys(keys)} outputs ${formatKeys(text)}`),
  v: ({ settings }) => Object.entries(settings).map(([name, value]) => `set ${name} ${value}`),
  V: ({ settings }) => Object.entries(settings).map(([name, value]) => `${name} is set to \`${value}'`),
  X: (readline) => bindingsOf(readline, 'shell').map(([keys, text]) => `"${formatKeys(keys)}": "${formatKeys(text)}"`),
};

function knownCommand(name: Bytes | undefined): Bytes | undefined {
  if (name !== undefined && !COMMANDS.has(name))
    throw new BuiltinError({ kind: 'not-found', what: 'readline-command', name });
  return name;
}

function* readLines(shell: Shell, path: Bytes | undefined): Task<Bytes[]> {
  try {
    return path === undefined ? [] : (yield* shell.process.readFile(path)).split('\n');
  } catch (error) {
    throw new BuiltinError({ kind: 'file-error', path: `${path}`, code: systemError(error).code, action: 'bindings' });
  }
}

export const bind: Builtin = function* (shell, argv) {
  if (!shell.options.emacs && !shell.options.vi) complain(shell, { kind: 'misplaced', needs: 'line-editing' });
  if (argv[1] === '--help') throw usageError(argv);
  const options = new Arguments(argv, 'lpsvPSVXf:q:u:m:r:x:');
  const { readline } = sessionOf(shell);
  const keymap = options.value('m') ?? 'emacs';
  if (!/^emacs(-standard)?$/.test(keymap))
    throw new BuiltinError({ kind: 'unsupported', what: 'keymap', word: keymap });
  const output = Object.entries(LISTINGS).flatMap(([letter, list]) => (options.has(letter) ? list(readline) : []));
  let status = 0;
  const queried = knownCommand(options.value('q'));
  if (queried) {
    const keys = keyList(readline, queried);
    output.push(keys ? `${queried} can be invoked via ${keys}.` : `${queried} is not bound to any keys.`);
    status = keys ? 0 : 1;
  }
  const unbound = knownCommand(options.value('u'));
  for (const [keys] of unbound ? bindingsOf(readline, 'function', unbound) : []) readline.keymap.delete(keys);
  for (const keys of options.values('-r')) readline.keymap.delete(parseKeys(keys));
  for (const line of options.values('-x')) bindCommand(readline, line);
  for (const line of (yield* readLines(shell, options.value('f'))).concat(options.operands)) {
    status = applyLine(shell, readline, line) || status;
  }
  return yield* settle(print(shell, output.map((line) => `${line}\n`).join(''), status));
};
