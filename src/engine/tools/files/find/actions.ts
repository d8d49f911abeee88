import { SystemError } from '../../../kernel/errors.ts';
import { spawn } from '../../../kernel/programs.ts';
import { isTask, type Task } from '../../../kernel/task.ts';
import { replaceBounded } from '../../../text/bounded.ts';
import type { Bytes } from '../../../text/bytes.ts';
import { Output } from '../../support/output.ts';
import { ToolError } from '../../support/tool.ts';
import { attempt, confirm } from '../shared/calls.ts';
import { dirName } from '../shared/paths.ts';
import type { Predicate, Primary, Search, Visit } from './context.ts';
import { type Format, listingFormat, parseFormat } from './format.ts';

const BATCH_SIZE = 131072;

/** Where `-print` writes, or for `-fprint FILE` and its kin, that file. */
function outputOf(search: Search, name: Bytes): Output {
  const { tool } = search;
  if (!name.startsWith('-f')) return tool.out;
  const path = search.argument(name);
  const file = attempt(() => tool.process.files.open(path, 'write'));
  if (file instanceof SystemError) throw new ToolError(`${search.quote(path)}: ${file.message}`);
  if (isTask(file)) throw new ToolError(`${name} to a named pipe is not supported in Shellscope`);
  const output = new Output(tool.process, tool.process.descriptors.add(file, 3));
  search.finishers.push(() => output.flush());
  return output;
}

function printing(makeFormat: (search: Search, name: Bytes) => Format): Primary {
  return (search, name) => {
    search.hasAction = true;
    const output = outputOf(search, name);
    const format = makeFormat(search, name);
    return (visit) => {
      output.write(format(visit));
      return true;
    };
  };
}

/** Gives whether the command succeeded. */
function* run(search: Search, argv: Bytes[], directory: Bytes): Task<boolean> {
  const { tool } = search;
  const { process } = tool;
  const { files } = process;
  yield* tool.out.flush();
  const home = files.directory;
  const child = attempt(() => {
    if (directory !== '.') files.changeDirectory(directory);
    return spawn(process, argv);
  });
  files.directory = home;
  const name = search.quote(argv[0] ?? '');
  if (child instanceof SystemError) {
    tool.warn(`${name}: ${child.message}`);
    return false;
  }
  const status = yield* process.wait(child);
  if (child.killedBy) tool.warn(`${name} terminated by signal ${child.killedBy}`);
  return status === 0;
}

/** Where a command runs, and what it calls the file. */
type Placing = (visit: Visit) => { directory: Bytes; path: Bytes };

/** `-exec COMMAND {} +` collects paths, and is always true. */
function batching(search: Search, command: Bytes[], place: Placing): Predicate {
  let batch: Bytes[] = [];
  let size = 0;
  let batchDirectory = '.';
  function* flush(): Task<void> {
    if (batch.length > 0 && !(yield* run(search, command.concat(batch), batchDirectory))) search.tool.status = 1;
    [batch, size] = [[], 0];
  }
  search.finishers.push(flush);
  return function* (visit) {
    const { directory, path } = place(visit);
    if (directory !== batchDirectory || size + path.length >= BATCH_SIZE) yield* flush();
    batchDirectory = directory;
    batch.push(path);
    size += path.length + 1;
    return true;
  };
}

const execute: Primary = (search, name) => {
  search.hasAction = true;
  const asking = name.startsWith('-ok');
  const place: Placing = name.endsWith('dir')
    ? (visit) => ({ directory: dirName(visit.path), path: visit.name === '/' ? '/' : `./${visit.name}` })
    : ({ path }) => ({ directory: '.', path });
  const command: Bytes[] = [];
  for (let word = search.argument(name); word !== ';'; word = search.argument(name)) {
    const last = command.at(-1);
    if (word === '+' && !asking && last?.includes('{}')) {
      if (command.filter((part) => part.includes('{}')).length > 1) {
        throw new ToolError(`Only one instance of {} is supported with ${name} ... +`);
      }
      if (last === '{}') return batching(search, command.slice(0, -1), place);
      const [form, braces] = [search.quote(`${name} ... {} +`), search.quote('{}')];
      throw new ToolError(`In ${form} the ${braces} must appear by itself, but you specified ${search.quote(last)}`);
    }
    command.push(word);
  }
  if (command.length === 0) throw new ToolError(`invalid argument \`;' to \`${name}'`);
  return function* (visit) {
    if (asking && !(yield* confirm(search.tool, `< ${command[0]} ... ${visit.path} > `, ''))) return false;
    const { directory, path } = place(visit);
    return yield* run(
      search,
      command.map((word) => replaceBounded(word, '{}', () => path)),
      directory,
    );
  };
};

const print = printing(() => (visit) => `${visit.path}\n`);
const print0 = printing(() => (visit) => `${visit.path}\0`);
const printf = printing((search, name) => parseFormat(search, search.argument(name)));
const list = printing(listingFormat);

export const ACTIONS: Record<string, Primary> = {
  '-print': print,
  '-fprint': print,
  '-print0': print0,
  '-fprint0': print0,
  '-printf': printf,
  '-fprintf': printf,
  '-ls': list,
  '-fls': list,
  '-exec': execute,
  '-execdir': execute,
  '-ok': execute,
  '-okdir': execute,
  '-prune': (search) => {
    search.prunes = true;
    return (visit) => {
      visit.pruned = true;
      return true;
    };
  },
  '-quit': (search) => () => {
    search.quit = true;
    return true;
  },
  '-delete': (search) => {
    search.hasAction = search.deletes = true;
    const { files } = search.tool.process;
    return ({ path, inode }) => {
      if (path === '.') return true;
      const error = attempt(() => (inode.kind === 'directory' ? files.removeDirectory(path) : files.unlink(path)));
      if (error) search.tool.fail(`cannot delete ${search.quote(path)}: ${error.message}`);
      return !error;
    };
  },
};
