import type { Entries } from './entry.ts';

/** Builtins for jobs, resources and the prompt. */
export const SESSION_BUILTINS: Entries = {
  jobs: [
    'List the commands that are in the background or stopped.',
    'sleep 5 & jobs; kill %1',
    `  -l  add process ids
  -p  only process ids
  -n  only jobs that have changed since they were last reported
  -r  only running jobs
  -s  only stopped jobs
  -x  run COMMAND, with each job in ARGS replaced by its process id

For the ways to name a job, see "help %".`,
  ],
  fg: [
    'Bring a job to the foreground and wait for it.',
    'set -m; sleep 0.3 & fg',
    `It needs job control. Without JOB_SPEC it takes the current job. The status
is that of the job.`,
  ],
  bg: [
    'Let a stopped job go on in the background.',
    'set -m; sleep 5 & kill -STOP %1; sleep 0.3; bg; kill %1',
    `It needs job control. Without JOB_SPEC it takes the current job.`,
  ],
  disown: [
    'Make the shell forget jobs, which go on running.',
    'sleep 0.1 & disown; jobs | wc -l',
    `  -a  all jobs
  -r  only running jobs
  -h  keep the job, but spare it the shell's SIGHUP`,
  ],
  wait: [
    'Wait for background commands to end.',
    '(exit 3) & wait $!; echo $?',
    `An ID is a process id or a job. The status is that of the last ID, or 127 if
it is unknown. With no ID, it waits for all and the status is 0.

  -n      wait only for the next one to end
  -p VAR  put the id of the one that ended in VAR
  -f      go on waiting when a job merely stops`,
  ],
  kill: [
    'Send a signal to processes or jobs, TERM by default.',
    'sleep 5 & kill $!; wait $!; echo $?',
    `  -s SIGSPEC  the signal by name; -SIGSPEC is short for this
  -n SIGNUM   the signal by number; 0 only tests that the process exists
  -l          list the signals, or translate names, numbers and statuses

A negative PID means a process group.`,
  ],
  suspend: [
    'Stop this shell until it gets SIGCONT.',
    "suspend 2>/dev/null || echo 'needs job control'",
    `  -f  even if it is a login shell`,
  ],
  times: [
    'Print the processor time used by the shell, and then by its children.',
    'times | wc -l',
    `Each line has the user time and the system time. Shellscope counts all work
as the shell's own user time.`,
  ],
  umask: [
    'Show or set the permissions that new files do not get.',
    'umask 077; touch secret; stat -c %A secret',
    `MODE is an octal mask, or the permissions to allow, as in u=rwx,go=rx.

  -S  print the allowed permissions as letters
  -p  print as a command that would restore the mask`,
  ],
  ulimit: [
    'Show or set limits on what this shell and its children may use.',
    "ulimit -n 64; bash -c 'ulimit -n'",
    `The soft limit is the one in force. It can be raised as far as the hard
limit, which can only be lowered. LIMIT is a number, unlimited, soft or hard.

  -S  the soft limit, which is the one shown by default
  -H  the hard limit; with neither option, both are set
  -a  show all limits

Shellscope enforces these two:

  -f  the size of a file, in blocks of 1024 bytes (512 in POSIX mode);
      this is the default
  -n  the number of open descriptors, of which there are never more than 1024

These are only recorded and inherited, and limit nothing:

  -c  core file size       -d  data size          -e  scheduling priority
  -i  pending signals      -l  locked memory      -m  resident memory
  -q  message queue bytes  -r  real-time priority -R  real-time run length
  -s  stack size           -t  processor seconds  -u  processes
  -v  virtual memory       -x  file locks

-p, the size of an atomic write to a pipe, cannot be set. As on Linux, there
is no -b, -k, -P or -T.`,
  ],
  history: [
    'Show or change the list of commands that were typed.',
    "history -s 'echo hello'; history",
    `With N, only the last N are shown. FILENAME is $HISTFILE by default.

  -c         empty the list
  -d OFFSET  delete one entry, or a range such as 3-5
  -s         add the ARGs as one entry
  -p         print the ARGs after history expansion
  -a         append this shell's new entries to the file
  -w         write the whole list to the file
  -r         add the file's lines to the list
  -n         add only the lines that have not been read yet`,
  ],
  fc: [
    'List earlier commands, or edit and run them again.',
    "history -s 'echo one'; history -s 'echo two'; fc -l 1 1",
    `FIRST and LAST are history numbers, negative offsets, or starts of commands.

  -l        list them
  -n        without numbers
  -r        newest first
  -e ENAME  edit them with this command
  -s        run COMMAND again, with each PAT replaced by REP`,
  ],
  bind: [
    'Show or change what keys do at the prompt.',
    'bind -l 2>/dev/null | grep -x yank',
    `  -l           list the editing functions
  -p, -P       list the bindings, as input for bind or as sentences
  -s, -S       the same for keys that insert text
  -v, -V       the same for the editor's variables
  -q NAME      show the keys of a function
  -u NAME      unbind the keys of a function
  -r KEYSEQ    unbind a key
  -x KEYSEQ:COMMAND  have a key run a shell command
  -X           list those keys
  -f FILENAME  read bindings from a file
  -m KEYMAP    act on this keymap`,
  ],
  complete: [
    "Say what Tab offers for a command's arguments.",
    "complete -W 'start stop' service; complete -p service",
    `  -W WORDLIST   these words
  -G GLOBPAT    the files that match
  -A ACTION     names of one kind, such as function or signal; short forms
                are -a alias, -b builtin, -c command, -d directory,
                -e export, -f file, -g group, -j job, -k keyword,
                -s service, -u user and -v variable
  -F FUNCTION   what the function puts in COMPREPLY
  -C COMMAND    the lines that the command prints
  -X FILTERPAT  leave out what matches
  -P, -S        add a prefix or a suffix to each
  -o OPTION     a setting such as nospace, filenames or default
  -p, -r        print or remove the rules
  -D, -E, -I    the rule for other commands, an empty line or the first word`,
  ],
  compgen: [
    'Print the completions that start with a word.',
    "compgen -W 'start stop reload' st",
    `For the options, see "help complete". The status is 1 if there are none.`,
  ],
  compopt: [
    'Change the settings of a completion rule.',
    "complete -W 'a b' f; compopt -o nospace f; complete -p f",
    `-o switches an OPTION on and +o switches it off. Without a NAME, it acts on
the completion in progress. -D, -E and -I are as for complete.`,
  ],
};
