import type { Activity, PlaygroundSetup } from '../engine/playground-api.ts';
import type { Bytes } from '../engine/text/bytes.ts';
import type { RunInspector } from './run-inspector.ts';
import type { services } from './services.ts';

type Method = (...args: never[]) => unknown;

/** All that the page can ask for: the Inspector's queries about this Run, and the services. */
export type Queries = {
  [Name in keyof RunInspector as RunInspector[Name] extends Method ? Name : never]: RunInspector[Name];
} & typeof services;

export type QueryName = keyof Queries;
export type Arguments<Name extends QueryName> = Queries[Name] extends (...args: infer Args) => unknown ? Args : never;
export type Answer<Name extends QueryName> = Queries[Name] extends (...args: never[]) => infer Result
  ? Awaited<Result>
  : never;

export type Request =
  | { type: 'start'; run: number; setup: PlaygroundSetup }
  | { type: 'keys'; keys: Bytes }
  | { type: 'acknowledge'; run: number; size: number }
  | { type: 'resize'; columns: number; rows: number }
  | { type: 'set-file'; path: Bytes; content: Bytes | undefined }
  | { type: 'stop' }
  | { type: 'ask'; id: number; name: QueryName; args: unknown[] }
  | { type: 'ping' };

/** What happens during one Run. */
export type RunEvent =
  | { type: 'screen'; data: Bytes }
  | { type: 'activity'; activity: Activity }
  | { type: 'ended'; status: number }
  | { type: 'history'; history: readonly Bytes[] }
  | { type: 'edit'; path: Bytes; content: Bytes }
  | { type: 'not-found'; command: Bytes }
  /** The journal has changed. Sent a few times a second at most, and at once when a command ends. */
  | { type: 'journal' }
  /** An error of the engine's own. */
  | { type: 'fault'; detail: string };

export type Reply =
  | { type: 'ready' }
  | { type: 'events'; run: number; events: RunEvent[] }
  | { type: 'answer'; id: number; value: unknown }
  | { type: 'failure'; id: number; detail: string }
  | { type: 'pong' };
