import { LIMITS } from '../limits.ts';
import { SystemError } from './errors.ts';

export const UNLIMITED = 2n ** 64n - 1n;

export interface ResourceLimit {
  soft: bigint;
  hard: bigint;
}

function limit(soft: bigint, hard = soft): ResourceLimit {
  return { soft, hard };
}

/** Linux's resources, named without `RLIMIT_`, with the values of a usual login. Sizes are in bytes. */
const INITIAL = {
  AS: limit(UNLIMITED),
  CORE: limit(0n, UNLIMITED),
  CPU: limit(UNLIMITED),
  DATA: limit(UNLIMITED),
  FSIZE: limit(UNLIMITED),
  LOCKS: limit(UNLIMITED),
  MEMLOCK: limit(8n << 20n),
  MSGQUEUE: limit(819200n),
  NICE: limit(0n),
  NOFILE: limit(BigInt(LIMITS['open descriptor']), 524288n),
  NPROC: limit(BigInt(LIMITS['process count'])),
  RSS: limit(UNLIMITED),
  RTPRIO: limit(0n),
  RTTIME: limit(UNLIMITED),
  SIGPENDING: limit(BigInt(LIMITS['process count'])),
  STACK: limit(8n << 20n, UNLIMITED),
};

export type Resource = keyof typeof INITIAL;

/** A process's limits. They never change in place, so a child shares its parent's. Only two are enforced. */
export class ResourceLimits {
  /** Descriptors must be below this. Unless it was lowered, the machine's own ceiling comes first. */
  readonly descriptors: number;
  readonly fileSize: number;

  constructor(readonly values: Readonly<Record<Resource, ResourceLimit>> = INITIAL) {
    const { NOFILE, FSIZE } = values;
    this.descriptors = NOFILE.soft < LIMITS['open descriptor'] ? Number(NOFILE.soft) : Number.POSITIVE_INFINITY;
    this.fileSize = Number(FSIZE.soft);
  }

  /** The rules of `setrlimit` for a user who is not root. */
  with(resource: Resource, wanted: ResourceLimit): ResourceLimits {
    if (wanted.soft > wanted.hard) throw new SystemError('EINVAL');
    if (wanted.hard > this.values[resource].hard) throw new SystemError('EPERM');
    return new ResourceLimits({ ...this.values, [resource]: wanted });
  }
}
