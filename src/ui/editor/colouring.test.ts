import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isScript } from '../../snippet/snippet.ts';
import { colourLine, FIRST_LINE } from './colouring.ts';

/** Wraps each coloured run in ‹ ›, after its colour's first letter. */
function marked(script) {
  let state = FIRST_LINE;
  const mark = (line) => {
    const { tokens, state: next } = colourLine(line, state);
    state = next;
    const text = (index) => line.slice(tokens[index].start, tokens[index + 1]?.start);
    return tokens
      .map(({ colour }, index) => (colour === 'plain' ? text(index) : `‹${colour[0]}:${text(index)}›`))
      .join('');
  };
  return script.split('\n').map(mark).join('\n');
}

test.each([
  '‹k:echo› ‹v:${#a[@]}› ‹v:${p##›*/‹v:}› ‹v:$#› a#b ‹c:# note›',
  '‹k:echo› ‹s:"a ›‹v:${x:-›‹s:"b }" it\'s›‹v:}›‹s: c"› done',
  '‹v:x›=‹s:"›‹v:$(›‹k:printf› ‹s:")"› ‹o:|› tr a b‹v:)›‹s:"› ‹k:read› y',
  '‹k:echo› ‹v:$(›‹k:case› ‹v:$x› ‹k:in› a|b) ‹k:echo› esac;; (*) ‹k::›;; ‹k:esac›‹v:)› if',
  "cat ‹o:<<EOF› ‹o:|› wc\n‹s:it's # ›‹v:$x›‹s: ›‹e:\\$›‹s:y›\n‹o:EOF›\n‹k:echo›",
  "cat ‹o:<<-'A'› ‹o:<<B›\n‹s:\t$x›\n‹o:\tA›\n‹v:$x›\n‹o:B›\n‹k:exit›",
  '‹k:read› ‹o:<<<› x\n‹k:((› ‹v:a› << (1 + 16#f) ‹k:))›\n‹k:echo›',
  '‹k:for› ‹v:f› ‹k:in› do in; ‹k:do› ‹k:echo› ‹e:\\›\n  for; ‹k:done› ‹o:<› ‹v:<(›ls‹v:)›',
  '‹k:if› ‹k:[[› ‹v:$a› =~ ^(x|y)$ ‹o:&&› a < b ‹k:]]›; ‹k:then› ‹k:local› -a ‹v:l›=(if [1]=‹v:$x›) ‹v:m›; ‹k:fi›',
  "‹k:echo› ‹s:'a›\n‹s:$b\\'› ‹s:$'›‹e:\\'\\x41›‹s:'› ‹v:`›‹k:pwd›‹v:`› ‹v:$((i›+1‹v:))›",
  '‹k:function› f { ‹v:a›[‹v:$i›]+=1; }\ng() ( ‹k:cd› ‹o:2>&1› )',
])('%s', (expected) => {
  expect(marked(expected.replace(/‹.:|›/g, ''))).toBe(expected);
});

test('any text is coloured to its end, and none is lost', () => {
  const pieces = [
    '${',
    '}',
    '$(',
    ')',
    '((',
    '"',
    "'",
    '`',
    '\\',
    '<<',
    'a',
    ' ',
    '\n',
    '[',
    ']',
    'case ',
    ' in ',
    ';;',
    '#',
    '=',
    '😀',
  ];
  const scripts = fc.array(fc.constantFrom(...pieces), { maxLength: 40, size: 'max' }).map((parts) => parts.join(''));
  fc.assert(
    fc.property(scripts, (script) => marked(script).replace(/‹.:|›/g, '') === script),
    { seed: 1, numRuns: 3000 },
  );
});

test('scripts are known by their name or their first line', () => {
  expect([isScript('a.sh', ''), isScript('a', '#!/usr/bin/env bash\n'), isScript('a.txt', 'echo')]).toEqual([
    true,
    true,
    false,
  ]);
});
