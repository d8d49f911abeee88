import { randomInt } from 'node:crypto';
import { basename, dirname, isAbsolute, relative, sep } from 'node:path';
import { decode, encode } from '../engine/text/bytes.ts';
import { quoteIfSpecial } from '../engine/text/quoting.ts';
import { encodeLink } from '../snippet/encode-link.ts';
import { LinkError } from '../snippet/link.ts';
import { fileNameProblem, MAIN_FILE, type SnippetFile } from '../snippet/snippet.ts';
import { CommandError } from './command-error.ts';
import { readCompanion, readScript } from './read-script.ts';
import { takeShells } from './shell-option.ts';
import { parseOptions } from './site-option.ts';

/** A file in or below the script's folder keeps its path from there. */
function nameBeside(script: string, path: string): string {
  const name = relative(dirname(script), path);
  return name.startsWith(`..${sep}`) || isAbsolute(name) ? basename(path) : name.replaceAll(sep, '/');
}

/** `shellscope link [--shell NAME] FILE [FILE...] [--site URL] [-- ARG...]`. The first file is the script. */
export function link(given: string[]): number {
  const end = given.includes('--') ? given.indexOf('--') : given.length;
  const [shells, options] = takeShells(given.slice(0, end));
  const { paths, site } = parseOptions(options);
  const [script, ...others] = paths;
  if (script === undefined) throw new CommandError("link needs a FILE\nTry 'shellscope --help'.");
  const files: SnippetFile[] = [{ name: MAIN_FILE, content: readScript(script) }];
  for (const path of others) {
    const name = nameBeside(script, path);
    const content = readCompanion(path);
    const problem = fileNameProblem(
      name,
      files.map((file) => file.name),
    );
    if (problem) throw new CommandError(`${path}: ${problem}`);
    files.push({ name, content });
  }
  const words = given.slice(end + 1).map((word) => decode(quoteIfSpecial(encode(word), true)) || "''");
  try {
    const fragment = encodeLink({
      files,
      shell: shells.at(-1),
      args: words.join(' '),
      seed: randomInt(2 ** 32),
      startTime: Date.now(),
    });
    process.stdout.write(`${site}${fragment}\n`);
  } catch (error) {
    throw error instanceof LinkError ? new CommandError(error.message, 1) : error;
  }
  return 0;
}
