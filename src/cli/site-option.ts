import { parseArgs } from 'node:util';
import { CommandError } from './command-error.ts';
import { DEFAULT_PORT } from './serve.ts';

export function parseOptions(args: string[]): { paths: string[]; site: string } {
  let parsed: { positionals: string[]; values: { site?: string } };
  try {
    parsed = parseArgs({ args, allowPositionals: true, options: { site: { type: 'string' } } });
  } catch (error) {
    throw new CommandError(`${(error as Error).message.split('. ')[0]}\nTry 'shellscope --help'.`);
  }
  const { site = `http://127.0.0.1:${DEFAULT_PORT}/` } = parsed.values;
  if (!/^https?:\/\//i.test(site) || !URL.canParse(site)) {
    throw new CommandError(`--site needs an address that starts with http:// or https://, not '${site}'`);
  }
  return { paths: parsed.positionals, site: new URL(site).href.replace(/#.*/, '') };
}
