/** Where it stands, as in "line 2 of lib.sh". */
export function placeName({ file, line }: { file: string; line: number }): string {
  return `line ${line}${file.endsWith('/main.sh') ? '' : ` of ${file.replace(/.*\//, '')}`}`;
}

/** What has it, as in "Bash 4.3 or later". */
export function neededShell({ since }: { since?: string }): string {
  return since ? `Bash ${since} or later` : 'Bash';
}
