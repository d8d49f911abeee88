import { expect, test } from 'vitest';
import { Inspector } from '../../views/inspector.ts';
import { audit } from './audit.ts';
import { findUntruths, generatedScripts, recordedScripts } from './corpus.ts';

test.each([
  ['every fifth recorded case', () => recordedScripts().filter((_, at) => at % 5 === 0)],
  ['500 generated programs', () => generatedScripts(1, 500)],
])(
  'the views say nothing untrue of %s',
  async (_, scripts) => {
    const found = [];
    for await (const untruth of findUntruths(scripts())) found.push(untruth);
    expect(found).toEqual([]);
  },
  600_000,
);

/** Views in which every step also says a sentence. */
const saying = (sentence) => (journal) => {
  const inspector = new Inspector(journal);
  const expansion = inspector.expansion.bind(inspector);
  inspector.expansion = (at) => ({ ...expansion(at), notes: [{ title: [], why: [sentence], facts: [], inner: [] }] });
  return inspector;
};

test.each([
  ['set -e; false | cat; echo on', 'The shell ends here.', /goes on/],
  ['read <<< " a "', 'IFS is empty, so nothing is cut.', /IFS is empty/],
  ['x=a:b; : $x', '$x is unquoted, so IFS cuts at each ":", making two words.', /IFS has ":"/],
  ["p='a\\*'; echo $p", 'File name expansion is switched off by set -f.', /needs noglob on/],
  ['cat < nowhere', 'The program cat gets no arguments.', /none started/],
  ['x=1; : $x', '$x is "2".', /x is "2"/],
])('the audit of %s catches "%s"', async (script, sentence, fault) => {
  expect(await audit(script)).toEqual([]);
  expect((await audit(script, {}, saying(sentence))).join('\n')).toMatch(fault);
});

test("the audit catches a command's own status shown as $?", async () => {
  const own = (journal) => {
    const inspector = new Inspector(journal);
    inspector.variables = (at) => ({ status: journal.entries.get(at).step.status });
    return inspector;
  };
  expect(await audit('! true\necho $?', {}, own)).toEqual([expect.stringContaining('next command saw 1')]);
});
