import type { RegexOptions } from '../../../pattern/regex.ts';
import { DAY } from '../../../text/calendar.ts';
import { epochSeconds, localTime } from '../../../text/time.ts';
import { ToolError } from '../../support/tool.ts';
import type { Primary, Search } from './context.ts';

/** The syntax that each `-regextype` stands for. */
export const REGEX_TYPES = new Map<string, Pick<RegexOptions, 'syntax' | 'dialect'>>([
  ['findutils-default', { syntax: 'basic', dialect: 'findutils-default' }],
  ['ed', { syntax: 'basic' }],
  ['emacs', { syntax: 'basic', dialect: 'emacs' }],
  ['gnu-awk', { syntax: 'extended', dialect: 'gnu-awk' }],
  ['grep', { syntax: 'basic', dialect: 'plain-grep' }],
  ['posix-awk', { syntax: 'extended', dialect: 'posix-awk' }],
  ['awk', { syntax: 'extended', dialect: 'old-awk' }],
  ['posix-basic', { syntax: 'basic' }],
  ['posix-egrep', { syntax: 'extended', dialect: 'egrep' }],
  ['egrep', { syntax: 'extended', dialect: 'egrep' }],
  ['posix-extended', { syntax: 'extended' }],
  ['posix-minimal-basic', { syntax: 'basic', dialect: 'posix-minimal-basic' }],
  ['sed', { syntax: 'basic' }],
]);

function setting(apply: (search: Search, name: string) => void): Primary {
  return (search, name) => {
    apply(search, name);
    return () => true;
  };
}

const depthLimit = setting((search, name) => {
  const text = search.argument(name);
  if (!/^\d+$/.test(text)) {
    throw new ToolError(`Expected a positive decimal integer argument to ${name}, but got ${search.quote(text)}`);
  }
  search[name === '-maxdepth' ? 'maxDepth' : 'minDepth'] = Number(text);
});

const depthFirst = setting((search) => {
  search.depthFirst = true;
});

/** These concern mount points, races and warnings, of which the machine has none. */
const MOOT = ['-xdev', '-mount', '-noleaf', '-ignore_readdir_race', '-noignore_readdir_race', '-warn', '-nowarn'];

/** The primaries that steer the search, and are always true. */
export const SETTINGS: Record<string, Primary> = {
  ...Object.fromEntries(MOOT.map((name) => [name, () => () => true])),
  '-maxdepth': depthLimit,
  '-mindepth': depthLimit,
  '-depth': depthFirst,
  '-d': depthFirst,
  '-follow': setting((search) => {
    search.links = '-L';
  }),
  '-daystart': setting((search) => {
    const { env, kernel } = search.tool.process;
    const today = localTime(Math.floor(kernel.now() / 1000), env.get('TZ'));
    search.now = (epochSeconds({ ...today, hour: 0, minute: 0, second: 0 }, env.get('TZ')) + DAY) * 1000;
  }),
  '-regextype': setting((search, name) => {
    search.regexType = search.argument(name);
    if (REGEX_TYPES.has(search.regexType)) return;
    const valid = [...REGEX_TYPES.keys()].map((type) => search.quote(type)).join(', ');
    throw new ToolError(`Unknown regular expression type ${search.quote(search.regexType)}; valid types are ${valid}.`);
  }),
};
