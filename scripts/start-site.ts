import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';

/** Serves the production build on a free port, as `shellscope` does for a user. */
export async function startSite(): Promise<{ url: string; stop(): void }> {
  const server = spawn(process.execPath, ['dist/lib/cli.js', '--port', '0'], { stdio: ['ignore', 'pipe', 'inherit'] });
  process.once('exit', () => server.kill());
  for await (const line of createInterface(server.stdout)) {
    return { url: line.slice(line.indexOf('http')), stop: () => server.kill() };
  }
  throw new Error("The site did not start. Run 'npm run build' first.");
}
