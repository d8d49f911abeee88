import { encode } from '../../engine/text/bytes.ts';
import { code, type Sentence, say } from '../../views/sentence.ts';
import { replace, spanOf, textOf } from '../facts/source.ts';
import { commandOf } from '../facts/words.ts';
import type { Finding, Rule } from '../rule.ts';

/** `$ `, `% `, `user@host:~$ `, `[user@host dir]# `, `bash-5.2$ ` and the arrows of newer prompts. */
const PROMPT = `(?:\\(\\w+\\) )?(?:[$%]|>>>|[\\w.-]+@[\\w.-]+(?::\\S*?| \\S+ ?)? ?[$#%]|\\[[\\w.-]+@[^\\]\\n]*\\] ?[$#]|(?:ba)?sh-[\\d.]+[$#]|~\\S* ?\\$|${encode('\u276f|\u279c')}) +(?=\\S)`;

/** `$ echo hello` */
export const pastedPrompt: Rule = (report) => {
  function found(at: Finding['at'], prompts: RegExpExecArray[], base: number, effect: Sentence): void {
    const [first] = prompts;
    if (!first) return;
    report({
      at,
      span: spanOf(first, base),
      advise: () => ({
        message: say`The ${code(first[0].trim())} at the start is a prompt that was copied along with the command, and ${effect}.`,
        fix: { label: say`Remove the prompt`, edits: prompts.map((prompt) => replace(spanOf(prompt, base), '')) },
      }),
    });
  }

  return {
    notFound(entry) {
      const { source, start } = entry.step;
      if (!/(^|\n)[ \t]*$/.test(source.text.slice(Math.max(0, start - 80), start))) return;
      const prompt = new RegExp(`^(?:${PROMPT}|> +(?=(?:echo|printf|ls|cat|cd) ))`).exec(textOf(entry));
      if (prompt)
        found(
          entry,
          [prompt],
          start,
          prompt[0].startsWith('>')
            ? say`Bash took it for a redirection`
            : say`Bash looked for a command named ${code(commandOf(entry))}`,
        );
    },
    rejection(rejection) {
      const text = rejection.source.text.slice(rejection.start);
      const first = new RegExp(`^\\s*?${PROMPT}`).exec(text.replace(/^(\s*#.*\n)+/, ''));
      // The lines that continue the command have the second prompt, `> `.
      const prompts = first ? [...text.matchAll(new RegExp(`^(?:${PROMPT}|> )`, 'gm'))] : [];
      found(rejection, prompts, rejection.start, say`after it the command is a syntax error`);
    },
  };
};
