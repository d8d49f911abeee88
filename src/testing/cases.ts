import type { ShellName } from '../engine/dialect/shells.ts';
import { shellNamed } from '../engine/dialect/shells.ts';

/** A script and what the real shell did with it. */
export interface Case {
  name: string;
  script: string;
  /** Absent: Bash 5.2. */
  shell?: ShellName;
  stdout: string;
  stderr: string;
  /** Undefined until the case has been recorded. */
  status: number | undefined;
}

/** Cases are recorded and run with these set as well. */
export const CASE_ENVIRONMENT = { SH: 'bash', TMP: '/tmp' };

/** Parses a `.cases` file: `#### name`, a script, then the `## shell:`, `## stdout:`, `## stderr:` and `## status:` lines. */
export function parseCases(text: string): Case[] {
  return text
    .split(/^#### /m)
    .slice(1)
    .map((block) => {
      const [name = '', ...lines] = block.split('\n');
      const isResult = (line: string): boolean => /^## (shell|stdout|stderr|status): /.test(line);
      const values = (field: string): string[] =>
        lines
          .filter((line) => line.startsWith(`## ${field}: `))
          .map((line) => JSON.parse(line.slice(field.length + 5)));
      const script = lines.filter((line) => !isResult(line)).join('\n');
      const [status] = values('status');
      const [shell] = values('shell');
      return {
        name,
        ...(shell && { shell: shellNamed(shell) }),
        script: script.replace(/\n*$/, '\n'),
        stdout: values('stdout').join(''),
        stderr: values('stderr').join(''),
        status: status === undefined ? undefined : Number(status),
      };
    });
}

export function formatCases(cases: Case[]): string {
  const stream = (field: string, text: string): string =>
    (text.match(/[^\n]*\n|[^\n]+/g) ?? []).map((line) => `## ${field}: ${JSON.stringify(line)}\n`).join('');
  const format = ({ name, script, shell, stdout, stderr, status }: Case): string =>
    `#### ${name}\n${script}${stream('shell', shell ?? '')}${stream('stdout', stdout)}${stream('stderr', stderr)}## status: ${status}\n`;
  return cases.map(format).join('\n');
}
