import { TOPICS } from '../../engine/reference/topics.ts';
import { TOOLS } from '../../engine/tools/catalog.ts';

/** What can be run here. */
export const COMMAND_NAMES: readonly string[] = [
  ...Object.keys(TOPICS.builtin),
  ...Object.keys(TOOLS),
  ...'bash sh if then else elif fi for while until do done case esac function'.split(' '),
];

/** Well-known programs that the playground lacks. Their names are no slips of others. */
export const ABSENT_PROGRAMS: ReadonlySet<string> = new Set(
  `ansible apk apt apt-get aws az base32 brew bzip2 cal cargo cc chgrp chown cksum clang cmake code convert crontab csh dash
  dc dd df dig dmesg dnf docker dos2unix dpkg du ed emacs envsubst fd ffmpeg file fish flock fmt free ftp fzf g++ gcc
  gcloud gem getent gh git go gpg groups gunzip gzip helm hexdump host htop iconv ifconfig install ip java javac
  journalctl killall ksh kubectl last less locate logger logname lsblk lsof mail make md5 more mount mvn mysql nano nc
  netstat nice node nohup npm nproc npx nslookup numfmt open openssl pacman parallel passwd patch perl pgrep php pidof ping
  pip pip3 pkill pr psql python python2 python3 rename rg rpm rsync ruby rustc scp screen service sftp sha1sum
  sha512sum shasum shellcheck sqlite3 ss ssh strings su sudo svn sync systemctl tar tcsh telnet terraform tmux top
  truncate tty umount unexpand unzip uptime useradd users uuidgen vi vim w watch wget whereis who xmllint xz yarn yq yum zcat
  zip zsh`.split(/\s+/),
);

/** Words of other shells and languages, with what Bash has in their place. */
export const FOREIGN_WORDS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    'print println puts Write-Host': 'echo',
    setenv: 'export NAME=value',
    'var const int': 'name=value',
    'elseif elsif': 'elif',
    endif: 'fi',
    input: 'read',
    foreach: 'for',
    switch: 'case',
    'def func sub': 'name() { ...; }',
    pass: ':',
    quit: 'exit',
    cls: 'clear',
    dir: 'ls',
    del: 'rm',
    copy: 'cp',
    'move ren': 'mv',
    setopt: 'shopt -s',
    True: 'true',
    False: 'false',
    and: '&&',
    or: '||',
    not: '!',
    'rem REM //': '#',
  }).flatMap(([words, instead]) => words.split(' ').map((word) => [word, instead] as const)),
);
