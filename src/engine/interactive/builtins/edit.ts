import { printEach } from '../../builtins/declare-print.ts';
import { complain } from '../../interpreter/builtin-call.ts';
import { type Builtin, BuiltinError } from '../../interpreter/control.ts';
import { SystemError, systemError } from '../../kernel/errors.ts';
import { permits, READ } from '../../kernel/inode.ts';
import type { Bytes } from '../../text/bytes.ts';

/** `edit FILE...` asks the page to open files in its editor. One that does not exist starts empty. */
export function editBuiltin(open: (path: Bytes, content: Bytes) => void): Builtin {
  return (shell, argv) => {
    const paths = argv.slice(argv[1] === '--' ? 2 : 1);
    if (paths.length === 0 || argv[1] === '--help')
      throw new BuiltinError({ kind: 'usage' }, 2, 'edit file [file ...]');
    const { files } = shell.process;
    return printEach(shell, paths, (path) => {
      try {
        const inode = files.find(path);
        if (inode && inode.kind !== 'file') throw new SystemError(inode.kind === 'directory' ? 'EISDIR' : 'EINVAL');
        if (inode && !permits(inode, READ)) throw new SystemError('EACCES');
        open(files.realPath(path), inode?.content ?? '');
        return '';
      } catch (error) {
        return void complain(shell, { kind: 'file-error', path, code: systemError(error).code, action: 'other' });
      }
    });
  };
}
