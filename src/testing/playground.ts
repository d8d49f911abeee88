import { startPlayground } from '../engine/playground.ts';
import type { Activity, Playground, PlaygroundHost, PlaygroundSetup } from '../engine/playground-api.ts';
import { encode, toArray } from '../engine/text/bytes.ts';
import type { Session } from './screens.ts';

const QUIET_POLLS = 3;
/** A command that is still running after this many polls is taken to be one that goes on. */
const MOST_POLLS = 60;

/** The engine's playground as a session, without a script unless `setup` gives one. */
export function openPlayground(
  show: (data: Uint8Array) => void,
  setup: Partial<PlaygroundSetup> = {},
  host: Partial<PlaygroundHost> = {},
): Session & { playground: Playground; activity(): Activity } {
  let activity: Activity = 'running';
  const playground = startPlayground(
    {
      files: new Map(),
      argumentText: '',
      stdin: undefined,
      runScript: false,
      seed: 1,
      startTime: 0,
      columns: 60,
      rows: 16,
      history: [],
      ...setup,
    },
    {
      observer: undefined,
      screen(data) {
        show(toArray(data));
        queueMicrotask(() => playground.acknowledge(data.length));
      },
      activity(now) {
        activity = now;
      },
      scriptEnded() {},
      historyChanged() {},
      edit() {},
      fault(error) {
        throw error;
      },
      ...host,
    },
  );
  return {
    playground,
    activity: () => activity,
    type: (keys) => playground.type(encode(keys)),
    resize: (columns, rows) => playground.resize(columns, rows),
    close: () => playground.dispose(),
    async rest() {
      for (let poll = 0, quiet = 0; poll < MOST_POLLS && quiet < QUIET_POLLS; poll++) {
        await new Promise((resolve) => setTimeout(resolve, activity === 'running' ? 2 : 0));
        quiet = activity === 'running' ? 0 : quiet + 1;
      }
    },
  };
}
