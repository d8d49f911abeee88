import { CASE_ENVIRONMENT } from '../../../src/testing/cases.ts';
import { runTraced } from '../../../src/testing/traced.ts';

addEventListener('message', async ({ data: { script, shell } }) => {
  const running = runTraced(script, { env: CASE_ENVIRONMENT, shell, signal: AbortSignal.timeout(120_000) });
  postMessage(await running.catch((error) => ({ crashed: String(error) })));
});
addEventListener('unhandledrejection', ({ reason }) => reportError(reason));
postMessage('ready');
