import type { Reply, Request } from './protocol.ts';

function reply(message: Reply): void {
  postMessage(message);
}

addEventListener('message', ({ data }: MessageEvent<Request>) => {
  if (data.type === 'ping') reply({ type: 'pong' });
});
reply({ type: 'ready' });
