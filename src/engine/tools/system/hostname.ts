import { HOSTNAME } from '../../kernel/inode.ts';
import { defineTool, ToolError } from '../support/tool.ts';

export const hostname = defineTool({
  usage: '[OPTION]',
  summary: "Print the machine's name.",
  options: {
    short: ['-s --short', 'the name up to its first dot'],
    full: ['-f --fqdn --long', 'the name with its domain'],
    domain: ['-d --domain', 'the domain; the machine has none'],
    address: ['-i --ip-address', 'the address that /etc/hosts gives the name'],
    addresses: ['-I --all-ip-addresses', 'the addresses on the network; the machine has none'],
  },
  unsupported: '-a --alias -A --all-fqdns -b --boot -F --file= -y --yp --nis',
  failureStatus: 255,
  run(tool): void {
    if (tool.operands.length > 0) throw new ToolError('you must be root to change the host name', 1);
    const wanted = tool.options.given.at(-1)?.name;
    if (wanted === 'domain') return;
    tool.out.write(`${wanted === 'address' ? '127.0.1.1' : wanted === 'addresses' ? '' : HOSTNAME}\n`);
  },
});
