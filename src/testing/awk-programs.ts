import type { Random } from '../engine/kernel/random.ts';

/** A grammar: each `<rule>` in a choice is replaced in turn. Past a depth, only a rule's first choices are taken. */
const GRAMMAR: Record<string, { simple: number; choices: string[] }> = Object.fromEntries(
  Object.entries({
    number: '0 ¦ 1 ¦ 2 ¦ 3 ¦ 10 ¦ 2.5 ¦ 0.1 ¦ 1e3 ¦ 255 ¦ 1e-5 ¦ 123456789 ¦ 010 ¦ 0x1F ¦ .5',
    small: '0 ¦ 1 ¦ 2 ¦ 3 ¦ 4 ¦ -1 ¦ 1.5 ¦ NF',
    string: '"" ¦ "a" ¦ "abc" ¦ "10" ¦ "9" ¦ " 3 " ¦ "1e2" ¦ "a b c" ¦ "é漢" ¦ "x:y" ¦ "3x" ¦ "A" ¦ "a\\tb" ¦ "-0.50"',
    regex:
      '/a/ ¦ /[0-9]+/ ¦ /^./ ¦ /b*/ ¦ /(a|b)(.)/ ¦ /[[:space:]]+/ ¦ /.$/ ¦ /\\./ ¦ /o{2}/ ¦ /\\<./ ¦ /[^a-z]/ ¦ "o" ¦ "a|1"',
    replacement: '"X" ¦ "" ¦ "[&]" ¦ "\\\\&" ¦ "\\\\\\\\&" ¦ "\\\\1" ¦ "\\\\2\\\\0" ¦ "é" ¦ "\\\\\\\\"',
    separator: '":" ¦ " " ¦ "," ¦ "" ¦ "[ ,]+" ¦ "a" ¦ "." ¦ "\\t" ¦ "|" ¦ "o+"',
    format: '%s ¦ %d ¦ %5s ¦ %-6s| ¦ %.2s ¦ %05d ¦ %+d ¦ %.2f ¦ %8.3e ¦ %g ¦ %x ¦ %#o ¦ % i ¦ %.3d ¦ %G ¦ %-8.1f| ¦ %u',
    scalar: 'x ¦ y ¦ z',
    field: '$1 ¦ $2 ¦ $3 ¦ $0 ¦ $NF ¦ $(NF+1) ¦ $5',
    target: '<scalar> ¦ <scalar> ¦ <field> ¦ a[<key>]',
    key: '1 ¦ 2 ¦ "k" ¦ $1 ¦ $2 ¦ NR ¦ -NR ¦ NR*1000 ¦ 0.5 ¦ $1,NR ¦ "01"',
    atom: '<number> ¦ <string> ¦ <target> ¦ <field> ¦ NR ¦ NF',
    arithmetic: '+ ¦ - ¦ *',
    comparison: '< ¦ <= ¦ == ¦ != ¦ >= ¦ >',
    value: `<atom> ‖ <atom> ¦ <atom> ¦ <value> <arithmetic> <value> ¦ (<value> / 7) ¦ (<value> % 3) ¦ <atom> ^ 2 ¦ (-<atom>) ¦
      <value> " " <value> ¦ (<atom> <atom>) ¦ (<test>) ¦ (<test> ? <value> : <value>) ¦ (<change>) ¦ length(<value>) ¦
      substr(<value>, <small>) ¦ substr(<value>, <small>, <small>) ¦ index(<value>, <string>) ¦ toupper(<value>) ¦
      int(<value>) ¦ sprintf("<format>", <value>) ¦ match(<value>, <regex>) RLENGTH ¦ split(<value>, b, <separator>) b[2] ¦
      gensub(<regex>, <replacement>, "g", "" <atom>) ¦ gensub(<regex>, <replacement>, 2, "" <atom>) ¦ f(<value>, <value>) ¦
      length(a) ¦ gsub(<regex>, <replacement>, <target>) ¦ sub(<regex>, <replacement>) ¦ rand()`,
    test: `<atom> <comparison> <atom> ¦ <atom> ‖ <value> <comparison> <value> ¦ <value> ~ <regex> ¦ <field> !~ <regex> ¦
      <test> && <test> ¦ <test> || <test> ¦ !(<test>) ¦ (<key>) in a ¦ NR % 2 ¦ <regex>`,
    change:
      '<target>++ ¦ --<target> ‖ <target> = <value> ¦ <target> = <value> ¦ <target> += <value> ¦ <target> *= <atom>',
    order: '"@ind_str_asc" ¦ "@ind_num_desc" ¦ "@val_num_asc" ¦ "@val_str_desc" ¦ "@unsorted"',
    statement: `print (<value>) ¦ print ¦ <change> ‖ print (<value>), (<value>) ¦ printf "<format> <format>\\n", (<value>), (<value>) ¦
      <change> ¦ if (<test>) { <statement> } else { <statement> } ¦ for (i = 0; i < 3; i++) { <plain> } ¦
      for (k in a) print k, a[k] ¦ delete a[<key>] ¦ NF = 2 ¦ $1 = $1 ¦ <setting> ¦ if (<test>) next ¦ getline ¦ getline y ¦
      n = asorti(a, b); print n, b[1], b[n] ¦ match($0, <regex>, b); for (k in b) print k, b[k] ¦
      n = split($0, b, <separator>, c); print n, b[n], c[1] ¦ <statement>; <statement>`,
    plain: 'print (<value>) ¦ <change> ¦ if (<test>) break; print i ¦ if (<test>) continue; print i ¦ a[<key>]++',
    setting: `OFS = "-" ¦ FS = <separator> ¦ ORS = "|" ¦ CONVFMT = "%.2f" ¦ OFMT = "%.3f" ¦ SUBSEP = ":" ¦ RS = "" ¦ RS = "[,:]+" ¦
      IGNORECASE = 1 ¦ FPAT = "[a-z0-9]+" ¦ FIELDWIDTHS = "2 1 3" ¦ PROCINFO["sorted_in"] = <order>`,
    rule: '{ <statement>; <statement> } ¦ <test> { <statement> } ¦ <test> ¦ NR == 2, <test> { <statement> } ¦ BEGIN { <setting> }',
    program: `function f(p, q) { z = z "." ; return p <comparison> q ? p : q <atom> }
      BEGIN { delete a }
      <rule>; <rule>; <rule>; END { print x, y, z, NR; for (k in a) print k, a[k] }`,
    word: 'a ¦ foo ¦ bar ¦ 10 ¦ 9 ¦ 3.50 ¦ -2 ¦ 1e2 ¦ +7 ¦ 0 ¦ Abc ¦ é ¦ 007 ¦ 1x ¦ x:y ¦ a,b ¦ . ¦ 0x10',
    line: '<word> <word> <word> ¦ <word>:<word>,<word> ¦ \t<word>  <word>\t<word> <word> ¦ <word> ¦ ',
  }).map(([name, text]) => {
    const choices = text.split(/ [¦‖](?:\n +| )/);
    return [name, { choices, simple: text.split(' ‖ ')[0]?.split(' ¦').length ?? 0 }];
  }),
);

const MAX_DEPTH = 6;

function derive(random: Random, name: string, depth: number): string {
  const { choices = [], simple = 0 } = GRAMMAR[name] ?? {};
  const choice = choices[random.below(depth < MAX_DEPTH ? choices.length : simple)] ?? '';
  return choice.replace(/<([a-z]+)>/g, (_, inner: string) => derive(random, inner, depth + 1));
}

/** A program that always ends, and input for it. */
export function generateAwk(random: Random): { program: string; input: string } {
  const lines = Array.from({ length: 1 + random.below(6) }, () => `${derive(random, 'line', 0)}\n`);
  return { program: derive(random, 'program', 0), input: lines.join('') };
}
