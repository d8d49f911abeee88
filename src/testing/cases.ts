/** A script and what GNU Bash did with it. */
export interface Case {
  name: string;
  script: string;
  stdout: string;
  stderr: string;
  /** Undefined until the case has been recorded. */
  status: number | undefined;
}

/** Parses a `.cases` file: `#### name`, a script, then the `## stdout:`, `## stderr:` and `## status:` lines. */
export function parseCases(text: string): Case[] {
  return text
    .split(/^#### /m)
    .slice(1)
    .map((block) => {
      const [name = '', ...lines] = block.split('\n');
      const isResult = (line: string): boolean => /^## (stdout|stderr|status): /.test(line);
      const values = (field: string): string[] =>
        lines
          .filter((line) => line.startsWith(`## ${field}: `))
          .map((line) => JSON.parse(line.slice(field.length + 5)));
      const script = lines.filter((line) => !isResult(line)).join('\n');
      const [status] = values('status');
      return {
        name,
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
  const format = ({ name, script, stdout, stderr, status }: Case): string =>
    `#### ${name}\n${script}${stream('stdout', stdout)}${stream('stderr', stderr)}## status: ${status}\n`;
  return cases.map(format).join('\n');
}
