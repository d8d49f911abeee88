import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { runObserved } from '../engine/index.ts';
import { attributeLetters, DYNAMIC } from '../engine/variables/variable.ts';
import { IDIOMS } from '../testing/idioms.ts';
import { Journal } from './journal.ts';
import { elementsOf } from './scopes.ts';
import { entries } from './shared-map.ts';

/** The engine's own store of variables, by process. */
const stores = vi.hoisted(() => new Map());

vi.mock('../engine/variables/store.ts', async (original) => {
  const store = await original();
  class Variables extends store.Variables {
    constructor(host, parent) {
      super(host, parent);
      stores.set(host.process.pid, this);
    }
  }
  return { ...store, Variables };
});

/** The journal has these as the script last read them, and the engine has no value for them between reads. */
const AS_LAST_READ = new Set(['RANDOM', 'SECONDS']);

function engineState(store) {
  const variables = {};

  for (const innermost of store.all()) {
    for (let variable = innermost; variable; variable = variable.hidden) {
      const { name, scope, flags, array, assigned } = variable;
      const value = array ? array.keys().map((key) => [`${key}`, array.get(key)]) : variable.text;
      if (!(flags & DYNAMIC) && !AS_LAST_READ.has(name))
        variables[`${scope.id} ${name}`] = JSON.stringify([attributeLetters(flags), assigned ? value : null]);
    }
  }
  const { process } = store.host;
  const tree = (inode) =>
    inode.kind === 'directory'
      ? [...inode.entries].sort(byName).map(([name, child]) => [name, child.mode, tree(child)])
      : (inode.content ?? inode.target ?? '');
  const files = tree(process.kernel.volume.root.entries.get('home'));
  const descriptors = process.descriptors
    .list()
    .map((descriptor) => [descriptor, process.descriptors.get(descriptor).target]);
  return {
    scopes: store.scopes.map(({ id }) => id),
    positional: [...store.positionalList()],
    variables,
    files,
    descriptors,
  };
}

const byName = ([left], [right]) => (left < right ? -1 : 1);

function rebuiltState(journal, entry) {
  const state = journal.stateAt(entry.mark);
  const { scopes, descriptors } = state.processes.get(entry.process.pid);
  const variables = {};
  for (const scope of scopes) {
    for (const [name, variable] of entries(scope.variables)) {
      if (AS_LAST_READ.has(name)) continue;
      const value = /a/i.test(variable.attributes) ? elementsOf(variable) : variable.value;
      variables[`${scope.id} ${name}`] = JSON.stringify([
        variable.attributes,
        variable.value === undefined ? null : value,
      ]);
    }
  }
  const tree = (file) =>
    file.kind === 'directory'
      ? entries(file.entries)
          .sort(byName)
          .map(([name, inode]) => [name, state.files.inode(inode).mode, tree(state.files.inode(inode))])
      : file.content;
  const { values = [], offset = 0 } = scopes.findLast(({ kind }) => kind !== 'temporary').positional ?? {};
  return {
    scopes: scopes.map(({ id }) => id),
    positional: values.slice(offset),
    variables,
    files: tree(state.files.find('/home')),
    descriptors: descriptors.flatMap((target, descriptor) => (target ? [[descriptor, target]] : [])),
  };
}

/** Copies the engine's state as each step takes its place, and after the run compares it with what is rebuilt. */
async function check(script) {
  stores.clear();
  const journal = new Journal();
  const copies = [];
  const watched = (method) => (step) => {
    const { length } = journal.entries;
    journal[method](step);
    const entry = journal.entries.get(length);
    // A step that turned its process into a program has no variables left.
    const replaced = entry && entry.process.execAt > entry.opened && entry.process.execAt <= entry.mark;
    if (entry?.process.pid === step.pid && !replaced) {
      copies.push([entry, engineState(stores.get(step.pid))]);
    }
  };
  const observer = {
    get recording() {
      return journal.recording;
    },
    open: watched('open'),
    close: watched('close'),
    decide: (decision, shell) => journal.decide(decision, shell),
    change: (change) => journal.change(change),
    extend: (run) => journal.extend(run),
  };
  await runObserved(script, { seed: 1, startTime: 0 }, observer);
  // Out of order, so that each seek starts from a checkpoint or from some other step.
  const order = copies.map((copy, at) => [(at * 7919) % 101, copy]).sort(([left], [right]) => left - right);
  for (const [, [entry, expected]] of order)
    expect(rebuiltState(journal, entry), `step ${entry.index}`).toEqual(expected);
  return copies.length;
}

const name = fc.constantFrom('a', 'b', 'c', '__proto__');
const text = fc.constantFrom('x', "''", "'p q'", '7', '$a', '"${b[*]}"', 'é');
const key = fc.constantFrom('0', '1', '5', '40', '-1', '9007199254740993', 'k');
const file = fc.constantFrom('f', 'g', 'd/f');
const fill = (template, ...parts) => fc.tuple(...parts).map((values) => String.raw(template, ...values));

const simple = fc.oneof(
  fill`${name}=${text}`,
  fill`${name}+=${text}`,
  fill`${name}=(${text} ${text})`,
  fill`${name}+=(${text} [${key}]=${text})`,
  fill`${name}[${key}]=${text}`,
  fill`${name}=({1..${fc.constantFrom(70, 2500)}})`,
  fill`${name}+=({1..${fc.constantFrom(3, 600)}})`,
  fill`unset ${fc.constantFrom('', '-n')} ${name}`,
  fill`unset '${name}[${key}]'`,
  fill`declare ${fc.constantFrom('-a', '-A', '-i', '-x', '+x', '-g', '-u', '')} ${name}${fc.constantFrom('', '=1')}`,
  fill`declare -n ${name}=${name}`,
  fill`read -r ${fc.constantFrom('', '-a')} ${name} <<< ${text}`,
  fill`mapfile ${name} <<< ${text}`,
  fill`printf -v ${name} %s ${text}`,
  fill`let ${name}++`,
  fill`set -- ${text} ${text}`,
  fill`echo ${text} ${fc.constantFrom('>', '>>', '1<>')} ${file}`,
  fill`${fc.constantFrom('mv', 'cp', 'ln', 'ln -s')} ${file} ${file}`,
  fill`${fc.constantFrom('rm', 'chmod 600', 'exec 3>>')} ${file}`,
  fc.constantFrom('shift', 'mkdir d', 'exec 3>&-'),
);

const { list } = fc.letrec((tie) => ({
  list: fc.array(tie('command'), { minLength: 1, maxLength: 5 }).map((commands) => commands.join('\n')),
  command: fc.oneof(
    { maxDepth: 3 },
    { arbitrary: simple, weight: 14 },
    fill`f() { local ${name}=${text}; ${tie('list')}; }; ${fc.constantFrom('', 'a=1', 'c=2 b=3')} f ${text}`,
    fill`( ${tie('list')} )`,
    fill`${name}=$( ${tie('list')} )`,
    fill`{ ${tie('list')}; } | { ${tie('list')}; }`,
    fill`{ ${tie('list')}; } & ${simple}; wait`,
    fill`for ${name} in 1 2; do ${tie('list')}; done`,
  ),
}));

test('the state rebuilt for any step is the state that the engine had', async () => {
  let compared = 0;
  const property = fc.asyncProperty(list, list, async (first, second) => {
    compared += await check(`${first}\n${second}`);
  });
  await fc.assert(property, { seed: 1, numRuns: Number(process.env.STATE_RUNS ?? 150) });
  expect(compared).toBeGreaterThan(1000);
}, 600_000);

test('so it is for every step of the idioms', async () => {
  let compared = 0;
  for (const { script } of IDIOMS) compared += await check(script);
  expect(compared).toBeGreaterThan(3000);
}, 600_000);
