import type { Bytes } from '../../engine/text/bytes.ts';
import type { ArithmeticTrace } from '../../engine/trace/events.ts';
import { code, say, value } from '../../views/sentence.ts';
import { changeTo, enclosing, spanOf, textOf } from '../facts/source.ts';
import { isPrint } from '../facts/status.ts';
import { inputOf, isShown, writtenBy } from '../facts/streams.ts';
import { usesOf } from '../facts/uses.ts';
import { commandOf, isSubstitution, soleParameter } from '../facts/words.ts';
import { finding, type Rule } from '../rule.ts';

function numberOf(operand: Bytes, { names }: ArithmeticTrace): number {
  return Number(/^\d/.test(operand) ? operand : names.find(({ name }) => name === operand)?.value);
}

/** `$((done / all * 100))`, `printf %.2f $((a / b))`, and `bc` without a scale. */
export const integerDivision: Rule = (report, run) => ({
  expression(trace, entry) {
    if (!trace.expression.includes('/')) return;
    const [, a = '', b = '', factor] =
      /(?<![*/] *)\b(\w+) *\/ *(\w+)\b *\)? *(?:\* *(\w+))?/.exec(trace.expression) ?? [];
    const [top = 0, bottom = 0] = [a, b].map((operand) => numberOf(operand, trace));
    if (!(top % bottom)) return;
    const cut = say`Bash's arithmetic has only whole numbers, so ${code(`${top} / ${bottom}`)} is ${value(`${Math.trunc(top / bottom)}`)} and the fraction is lost`;
    const scale = factor ?? /\b(\w+) *\* *\( *\w+ *\/ *\w+ *\)/.exec(trace.expression)?.[1];
    // `n / 10 * 10` rounds down on purpose, and so does `i / 3 * width`.
    if (
      scale &&
      numberOf(scale, trace) !== bottom &&
      (/^100+$/.test(scale) || (top < bottom && !/^\d/.test(b)) || /^5\/9$|^9\/5$/.test(`${a}/${b}`))
    ) {
      const match = /([$\w{}]+) *\/ *([$\w{}]+) *\* *([$\w{}]+)/.exec(textOf(entry));
      report(
        finding(
          entry,
          entry.step,
          say`${cut} before it is multiplied. Multiply first, and divide last.`,
          !!match && changeTo(spanOf(match, entry.step.start), `${match[1]} * ${match[3]} / ${match[2]}`),
        ),
      );
    } else if (
      top < bottom &&
      /^\s*[a-z_]\w* *\/ *[a-z_]\w*\s*$/i.test(trace.expression) &&
      !/%|\b(whole|full|complete)\b/i.test(entry.step.source.text) &&
      !enclosing(entry).some(({ type }) => /for|while|until/.test(type))
    ) {
      report(finding(entry, entry.step, say`${cut}. For decimals, use ${code('awk')} or ${code('bc -l')}.`));
    } else if (commandOf(entry) === 'printf' && /%\d*(\.[1-9]\d*)?f/.test(entry.step.argv?.[1] ?? '')) {
      report(
        finding(
          entry,
          entry.step,
          say`${cut} before ${code('printf')} gets it. For decimals, use ${code('awk')} or ${code('bc -l')}.`,
        ),
      );
    } else if (
      /^\d/.test(a) &&
      /^\d/.test(b) &&
      textOf(entry).replaceAll(' ', '').includes(`${a}/${b}`) &&
      top < bottom &&
      /[*+]/.test(trace.expression)
    ) {
      report(finding(entry, entry.step, say`${cut}. Multiply first, and divide last.`));
    }
  },
  step(entry) {
    if (entry.step.argv?.join(' ') !== 'bc') return;
    const [, top, bottom] = /^[\s(]*(\d+) *\/ *(\d+)[\s)]*(?:\* *[\d.]+\s*)?$/.exec(inputOf(entry, run)) ?? [];
    if (!(Number(top) % Number(bottom)) || bottom === '1') return;
    report(
      finding(
        entry,
        entry.step,
        say`${code('bc')} keeps no decimals in a division unless it is told to, so the fraction of ${code(`${top} / ${bottom}`)} was cut off. Start the input with ${code('scale=2;')}, or use ${code('bc -l')}.`,
      ),
    );
  },
});

/** `count=$count+1`, and `total+=$n` on a total that began as 0. */
export const sumIsText: Rule = (report, run) => {
  const withdrawals = new Map<Bytes, () => void>();
  const startsAtNumber = new Set<Bytes>();
  return {
    assignment({ node, name, value: held = '', append, key, temporary }, entry) {
      if (!node || key !== undefined || temporary || node.value.parts[0]?.type === 'array-literal') return;
      if (!append && /^\d+$/.test(node.value.text)) startsAtNumber.add(name);
      else if (!append) startsAtNumber.delete(name);
      if (!/^-?\d/.test(held) || !(append || /\d *[-+*/] *\d/.test(held))) return;
      const variable = run.variable(name);
      const now = variable?.value ?? '';
      if (!variable || variable.attributes.includes('i')) return;
      const written = node.value.text.replaceAll('"', '');
      if (
        append &&
        startsAtNumber.has(name) &&
        /^\d+$/.test(now) &&
        !/^[01]+$/.test(written === '1' || now[0] === '0' ? '' : now)
      ) {
        const message = say`${code('+=')} appends text, so ${code(name)} is now ${value(now)}. To add numbers, use arithmetic.`;
        report(finding(entry, node, message, changeTo(node, `${name}=$((${name} + ${written}))`)));
      } else if (!append && /^\$[\w{}]+( *[-+*/] *\$?[\w{}]+)+$/.test(written) && /^[-\d +*/]+$/.test(held)) {
        // Dates, ranges and ratios are written with `-` and `/` too.
        if (usesOf(entry, name).some(({ word }) => word.text.includes('$(('))) return;
        if (!/[+*]/.test(written) && !new RegExp(`^\\$\\{?${name}\\}? *- *1$`).test(written)) return;
        const message = say`An assignment only joins text, so ${code(name)} is now ${value(held)}. To calculate, put it in ${code('$(( ))')}.`;
        withdrawals.set(
          name,
          report(
            finding(
              entry,
              node.value,
              message,
              changeTo(
                node.value,
                `$((${written.replace(/\$\{?([A-Za-z_]\w*)\}?/g, '$1').replace(/ *([-+*/]) */g, ' $1 ')}))`,
              ),
            ),
          ),
        );
      }
    },
    // An expression that is built as text and worked out later was meant so.
    parameter({ part }, word, entry) {
      const evaluated =
        word.role === 'arithmetic' || word.role === 'here-string' || /^(eval|let|expr|awk)$/.test(commandOf(entry));
      if (withdrawals.has(part.name) && (evaluated || (isPrint(entry) && !isShown(entry, 1, run)))) {
        withdrawals.get(part.name)?.();
        withdrawals.delete(part.name);
      }
    },
    expression({ names }) {
      for (const { name } of withdrawals.size > 0 ? names : []) {
        withdrawals.get(name)?.();
        withdrawals.delete(name);
      }
    },
    step(entry) {
      const { argv = [], words } = entry.step;
      if (
        argv[0] !== 'expr' ||
        argv.length !== 2 ||
        !/^\d+[-+*/]\d+$/.test(argv[1] ?? '') ||
        !words[1] ||
        soleParameter(words[1].word) ||
        !words[1].word.parts.some(isSubstitution)
      )
        return;
      report(
        finding(
          entry,
          words[1].word,
          say`${code('expr')} needs spaces around each operator. Without them it got one word, and printed ${value(writtenBy(entry, 1, run).trim() || (argv[1] ?? ''))} back as text. ${code('$(( ))')} needs no spaces.`,
        ),
      );
    },
  };
};

/** `$((2 ^ 10))`, and a product that passes 64 bits. */
export const arithmeticSurprise: Rule = (report) => ({
  expression(trace, entry) {
    const { expression, result } = trace;
    if (result === undefined) return;
    const power = /\b(?:(?:2|10) *\^ *\w+|\w+ *\^ *[23])\b(?!#)/.exec(expression)?.[0];
    if (
      power &&
      !/[&|~]|<<|>>|0x|\^.*\^/.test(expression) &&
      /\b(2|10) *\^|\^ *[23]\b/.test(textOf(entry)) &&
      !/xor|flag|mask|bit|toggle/i.test(
        entry.step.source.text.slice(Math.max(entry.step.start - 80, 0), entry.step.end + 40),
      )
    ) {
      const sign = /\^/.exec(textOf(entry));
      report(
        finding(
          entry,
          entry.step,
          say`In Bash ${code('^')} is the bitwise exclusive or, not a power, so ${code(power)} is not what it is in mathematics. A power is written ${code('**')}.`,
          !!sign && changeTo(spanOf(sign, entry.step.start), '**'),
        ),
      );
    }
    if (!expression.includes('*') || Number(result) > 0) return;
    const [, left = '', operator, right = ''] = /^\s*(?:\w+ *= *)?(\w+) *(\*\*|\*=?) *(\w+)\s*$/.exec(expression) ?? [];
    // Hashes and random numbers multiply by an odd constant, and count on wrapping.
    if (operator !== '**' && [left, right].some((operand) => /^\d+[13579]$/.test(operand))) return;
    const read = { ...trace, names: trace.names.filter(({ assigned }) => !assigned) };
    if (!operator || !(numberOf(left, read) > 1 && numberOf(right, read) > 1)) return;
    report(
      finding(
        entry,
        entry.step,
        say`The result is too large for Bash's 64-bit numbers, so it wrapped round to ${value(`${result}`)} without an error. For larger numbers, use ${code('bc')}.`,
      ),
    );
  },
});

/** `(( 1 < n < 5 ))`, and `for (( ; ; i + 1 ))`. */
export const arithmeticMisread: Rule = (report) => ({
  arithmetic({ trace }, entry) {
    const { node } = entry.step;
    const [, low, first, middle, second, high] =
      /^\s*(\w+) *([<>]=?) *(\w+) *([<>]=?) *(\w+)\s*$/.exec(trace.expression) ?? [];
    if (high) {
      report(
        finding(
          entry,
          entry.step,
          say`Comparisons do not chain: ${code(`${low} ${first} ${middle}`)} gives 0 or 1, and that was then compared with ${code(high)}. Write ${code(`${low} ${first} ${middle} && ${middle} ${second} ${high}`)}.`,
        ),
      );
    }
    const update = node?.type === 'arithmetic-for' ? node.update : undefined;
    const [, name, sign, amount] = /^\s*([A-Za-z_]\w*) *([-+]) *(\w+)\s*$/.exec(update?.text ?? '') ?? [];
    if (!update || !name || update.text.trim() !== trace.expression.trim()) return;
    report(
      finding(
        entry,
        update,
        say`${code(update.text.trim())} works out a number but assigns nothing, so ${code(name)} never changes. Write ${code(`${name} ${sign}= ${amount}`)}.`,
        changeTo(update, `${name} ${sign}= ${amount}`),
      ),
    );
  },
});
