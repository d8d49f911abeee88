const REASONS: readonly [names: string, reason: string][] = [
  [
    'curl wget ssh scp sftp rsync ping nc dig nslookup host telnet ftp',
    'scripts run inside your browser, with no network',
  ],
  ['sudo su doas', 'there is one user here, and no root'],
  [
    'apt apt-get dpkg yum dnf brew snap pip pip3 npm',
    'nothing can be installed here. Type ls /usr/bin to see the commands that there are',
  ],
  ['git svn docker systemctl make gcc', 'this machine has only Bash and the common text and file tools'],
  ['python python2 python3 perl ruby node php lua', 'the languages here are Bash, awk, sed, jq and bc'],
  ['vi vim nano emacs', 'type edit FILE to open a file in the editor'],
];

/** Why a well-known command was not found. */
export function explainAbsence(command: string): string | undefined {
  const reason = REASONS.find(([names]) => names.split(' ').includes(command))?.[1];
  return reason && `Shellscope has no ${command}: ${reason}.`;
}
