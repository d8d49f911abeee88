import type { Bytes } from '../text/bytes.ts';
import { SystemError } from './errors.ts';
import { type Device, type Directory, HOSTNAME, USER } from './inode.ts';
import type { Kernel } from './kernel.ts';
import { OpenStream, type Stream } from './open-file.ts';
import { programFile } from './programs.ts';
import { OpenTty } from './tty.ts';

const BLOCK_SIZE = 4096;

const TEXT_FILES: Record<string, Bytes> = {
  '/etc/passwd': `root:x:0:0:root:/root:/bin/bash\n${USER.name}:x:${USER.id}:${USER.id}:User:${USER.home}:/bin/bash\n`,
  '/etc/group': `root:x:0:\n${USER.name}:x:${USER.id}:\n`,
  '/etc/hostname': `${HOSTNAME}\n`,
  '/etc/hosts': `127.0.0.1\tlocalhost\n127.0.1.1\t${HOSTNAME}\n`,
  '/etc/shells': '/bin/sh\n/bin/bash\n',
};

const SYMLINKS: Record<string, Bytes> = {
  '/bin': 'usr/bin',
  '/dev/fd': '/proc/self/fd',
  '/dev/stdin': '/proc/self/fd/0',
  '/dev/stdout': '/proc/self/fd/1',
  '/dev/stderr': '/proc/self/fd/2',
};

function installDevices({ volume, random, tty }: Kernel): void {
  const noise = (): Bytes => String.fromCharCode(...Array.from({ length: BLOCK_SIZE }, () => random.below(256)));
  const zeros = (): Bytes => '\0'.repeat(BLOCK_SIZE);
  const refuse = (): never => {
    throw new SystemError('ENOSPC');
  };
  const streams: Record<string, Stream & { minor: number }> = {
    '/dev/null': { minor: 3 },
    '/dev/zero': { minor: 5, produce: zeros },
    '/dev/full': { minor: 7, produce: zeros, accept: refuse },
    '/dev/random': { minor: 8, produce: noise },
    '/dev/urandom': { minor: 9, produce: noise },
  };
  for (const [path, stream] of Object.entries(streams)) {
    const device: Device = {
      kind: 'device',
      numbers: [1, stream.minor],
      open: (readable, writable) => new OpenStream(device, path, readable, writable, stream),
      ...volume.metadata(0o666),
    };
    volume.install(path, device);
  }
  const terminal: Device = {
    kind: 'device',
    numbers: [5, 0],
    open(readable, writable) {
      if (!tty) throw new SystemError('ENXIO');
      return new OpenTty(terminal, tty, readable, writable);
    },
    ...volume.metadata(0o666),
  };
  volume.install('/dev/tty', terminal);
}

/** Lays out what a new machine comes with, and gives the directory behind `/dev/fd`. */
export function installImage(kernel: Kernel): Directory {
  const { volume } = kernel;
  for (const name of kernel.programs.names) volume.installFile(`/usr/bin/${name}`, programFile(name), 0o755);
  for (const [path, content] of Object.entries(TEXT_FILES)) volume.installFile(path, content);
  for (const [path, target] of Object.entries(SYMLINKS)) {
    volume.install(path, { kind: 'symlink', target, ...volume.metadata(0o777) });
  }
  installDevices(kernel);
  volume.installDirectory('/usr/local/bin');
  volume.install('/root', volume.newDirectory(0o700));
  for (const path of ['/tmp', '/var/tmp']) volume.install(path, volume.newDirectory(0o1777));
  const descriptors = volume.installDirectory('/proc/self/fd');
  const home = volume.installDirectory(USER.home);
  home.uid = home.gid = USER.id;
  volume.installing = false;
  return descriptors;
}
