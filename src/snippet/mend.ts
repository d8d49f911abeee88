/**
 * Finds what a web page or a word processor did to a script: curly quotes, non-breaking spaces, long dashes and `$ `
 * prompts. The same characters inside real quotes, comments and here-documents are the author's own, and stay.
 * The parser cannot be asked, since such a script often does not parse.
 */

/** An edit, in UTF-16 offsets. Those of one text are in order and do not overlap. */
export interface Mend {
  kind: 'quote' | 'space' | 'dash' | 'prompt';
  from: number;
  to: number;
  text: string;
}

const NAMES: Record<Mend['kind'], string> = {
  quote: 'curly quotes',
  space: 'non-breaking or invisible spaces',
  dash: 'long dashes',
  prompt: '$ prompts',
};

const CURLY_DOUBLE = '“”„‟';
const CURLY_SINGLE = '‘’‚‛';
const WIDE_SPACE = /[\u00a0\u2000-\u200a\u202f\u205f]/;
const INVISIBLE = /[\u200b\u2060\ufeff\u00ad]/;
const BOUNDARY = /[\s;&|(]/;
const PROMPT = /[ \t\u00a0]*(?:[\w.-]+@[\w.-]+:[^\s$]*)?\$[ \u00a0]/y;
const CONTINUATION = />(?:[ \u00a0]|$)/my;
const HERE_DOCUMENT = /<<(-?)[ \t\u00a0]*(?=['"‘’“”\\]?([\p{L}_][\p{L}\p{N}_.-]*))/uy;

/** `code` is the script itself or a `$( )`. A quote is `curly` if a curly one opened it. */
interface Frame {
  kind: 'code' | 'single' | 'escaped' | 'double';
  curly?: boolean;
  /** Curly quotes opened inside this quote and not yet closed. */
  open: number;
}

class Scanner {
  readonly mends: Mend[] = [];
  readonly #frames: Frame[] = [{ kind: 'code', open: 0 }];
  #documents: { delimiter: string; stripsTabs: boolean }[] = [];
  #afterPrompt = false;
  /** Whether a curly quote has been seen to do a real one's work. */
  #curled = false;
  #at = 0;

  constructor(private readonly text: string) {
    this.#startLine();
    while (this.#at < text.length) {
      const frame = this.#frames.at(-1) as Frame;
      const char = text.charAt(this.#at);
      if (frame.kind === 'code') this.#code(char);
      else this.#quoted(char, frame);
      this.#at++;
      if (text[this.#at - 1] === '\n') this.#startLine();
    }
  }

  #match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#at;
    return pattern.exec(this.text);
  }

  #replace(kind: Mend['kind'], text: string): void {
    this.mends.push({ kind, from: this.#at, to: this.#at + 1, text });
  }

  #straighten(): void {
    const char = this.text[this.#at] ?? ' ';
    if (CURLY_DOUBLE.includes(char)) this.#replace('quote', '"');
    else if (CURLY_SINGLE.includes(char)) this.#replace('quote', "'");
  }

  #escape(curled: boolean): void {
    this.#at++;
    if (curled) this.#straighten();
  }

  #lineEnd(): number {
    const end = this.text.indexOf('\n', this.#at);
    return end < 0 ? this.text.length : end;
  }

  /** `> ` is a prompt only in the lines that follow a `$ `. Anywhere else it is a redirection. */
  #dropPrompt(startsCommand: boolean): void {
    const prompt = (startsCommand && this.#match(PROMPT)) || (this.#afterPrompt && this.#match(CONTINUATION));
    this.#afterPrompt = Boolean(prompt);
    if (!prompt) return;
    this.mends.push({ kind: 'prompt', from: this.#at, to: this.#at + prompt[0].length, text: '' });
    this.#at += prompt[0].length;
  }

  #startLine(): void {
    const inCode = this.#frames.at(-1)?.kind === 'code';
    for (const { delimiter, stripsTabs } of inCode ? this.#documents.splice(0) : []) {
      for (let ended = false; !ended && this.#at < this.text.length; ) {
        this.#dropPrompt(false);
        const line = this.text.slice(this.#at, this.#lineEnd());
        ended = (stripsTabs ? line.replace(/^\t+/, '') : line) === delimiter;
        this.#at += line.length + 1;
      }
    }
    this.#dropPrompt(this.#frames.length === 1 && this.text[this.#at - 2] !== '\\');
  }

  #code(char: string): void {
    const before = this.text[this.#at - 1] ?? ' ';
    const after = this.text[this.#at + 1] ?? ' ';
    const double = CURLY_DOUBLE.includes(char);
    if (char === '\\') this.#escape(this.#curled);
    else if (char === '#' && BOUNDARY.test(before)) this.#at = this.#lineEnd() - 1;
    else if (char === '"') this.#frames.push({ kind: 'double', open: 0 });
    else if (char === "'") this.#frames.push({ kind: before === '$' ? 'escaped' : 'single', open: 0 });
    else if (char === '(' && this.#frames.length > 1) this.#frames.push({ kind: 'code', open: 0 });
    else if (char === ')' && this.#frames.length > 1) this.#frames.pop();
    else if (char === '<' && before !== '<') this.#hereDocument();
    else if (WIDE_SPACE.test(char)) this.#replace('space', ' ');
    else if (INVISIBLE.test(char)) this.#replace('space', '');
    else if ('–—−'.includes(char) && /\s/.test(before) && /[a-z]/i.test(after)) {
      this.#replace('dash', char === '—' ? '--' : '-');
    } else if (double || (CURLY_SINGLE.includes(char) && !this.#isApostrophe(char))) {
      this.#straighten();
      this.#curled = true;
      this.#frames.push({ kind: double ? 'double' : before === '$' ? 'escaped' : 'single', curly: true, open: 0 });
    }
  }

  #hereDocument(): void {
    const [, dash, delimiter] = this.#match(HERE_DOCUMENT) ?? [];
    // In `(( 1 << n ))` it is a shift.
    const shift = /\(\([^)\n]*$/.test(this.text.slice(Math.max(0, this.#at - 200), this.#at));
    if (delimiter && !shift) this.#documents.push({ delimiter, stripsTabs: dash === '-' });
  }

  /** As in `it’s`, and outside quotes `the users’ files`; but not in `cut -d’ ‘`, where no plain word comes before it. */
  #isApostrophe(char: string): boolean {
    if (char !== '’') return false;
    const before = this.text.slice(Math.max(0, this.#at - 40), this.#at);
    if (this.#frames.at(-1)?.kind === 'code') return /(?:^|\s)\p{L}[\p{L}’]*$/u.test(before);
    return /[\s‘']\p{L}+$/u.test(before) && /\p{L}/u.test(this.text[this.#at + 1] ?? '');
  }

  #quoted(char: string, frame: Frame): void {
    const double = frame.kind === 'double';
    const straight = double ? '"' : "'";
    const curlies = double ? CURLY_DOUBLE : CURLY_SINGLE;
    if (char === '\\' && frame.kind !== 'single') this.#escape(frame.curly === true);
    else if (char === straight) this.#frames.pop();
    else if (double && char === '(' && this.text[this.#at - 1] === '$') this.#frames.push({ kind: 'code', open: 0 });
    else if (frame.curly && WIDE_SPACE.test(char)) this.#replace('space', ' ');
    else if (curlies.includes(char) && !this.#isApostrophe(char) && this.#closes(char, frame, straight)) {
      this.#replace('quote', straight);
      this.#frames.pop();
    } else if (frame.curly && !curlies.includes(char)) this.#straighten();
  }

  /** A curly quote closes a straight one only in a pair such as `"this”`, at the end of a word with no better closer. */
  #closes(char: string, frame: Frame, straight: string): boolean {
    if (frame.curly) return true;
    if (!'”’'.includes(char)) frame.open++;
    else if (frame.open > 0) frame.open--;
    else if (/^[\s;)]?$/.test(this.text.charAt(this.#at + 1))) {
      const next = this.text.indexOf(straight, this.#at);
      // The next straight quote opens a string if a space or `=` comes before it and a word after it.
      return next < 0 || (next > this.#lineEnd() && /^[\s=].\S/.test(this.text.slice(next - 1, next + 2)));
    }
    return false;
  }
}

export function findMends(script: string): Mend[] {
  return /[^\p{ASCII}]|\$ /u.test(script) ? new Scanner(script).mends : [];
}

export function applyMends(script: string, mends: readonly Mend[]): string {
  const parts = mends.map((mend, index) => script.slice(mends[index - 1]?.to ?? 0, mend.from) + mend.text);
  return parts.join('') + script.slice(mends.at(-1)?.to ?? 0);
}

/** As in "curly quotes and $ prompts". */
export function describeMends(mends: readonly Mend[]): string {
  return new Intl.ListFormat('en-GB').format(new Set(mends.map((mend) => NAMES[mend.kind])));
}
