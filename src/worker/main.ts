import type { Reply, Request } from './protocol.ts';
import { describeError, Run } from './run.ts';
import { services } from './services.ts';

let run: Run | undefined;

function reply(message: Reply): void {
  postMessage(message);
}

function start({ run: id, setup }: Extract<Request, { type: 'start' }>): void {
  run?.dispose();
  run = new Run(id, setup, (events) => reply({ type: 'events', run: id, events }));
}

async function answer({ id, name, args }: Extract<Request, { type: 'ask' }>): Promise<void> {
  try {
    const owner = Object.hasOwn(services, name) ? services : await run?.inspect();
    // Before this worker's first Run there is nothing to tell.
    if (!owner) return;
    reply({ type: 'answer', id, value: await Reflect.apply(Reflect.get(owner, name), owner, args) });
  } catch (error) {
    reply({ type: 'failure', id, detail: describeError(error) });
  }
}

addEventListener('message', ({ data: request }: MessageEvent<Request>) => {
  if (request.type === 'ping') reply({ type: 'pong' });
  else if (request.type === 'ask') answer(request);
  else if (request.type === 'start') start(request);
  else run?.handle(request);
});
// The page hears only of errors that are thrown.
addEventListener('unhandledrejection', ({ reason }) => reportError(reason));
reply({ type: 'ready' });
