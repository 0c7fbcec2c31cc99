import * as calls from '../dsp/calls.ts';
import { callEntry } from '../dsp/functions.ts';
import { type Host, type HostFunction, hostFunction, hostFunctionsIn } from '../dsp/host.ts';
import { type i32, scratchAddress } from '../dsp/index.ts';
import type { UnitServices } from '../dsp/services.ts';

export interface MachineServices extends UnitServices {
  /** The walk reached a node whose status is `ending`. The engine unlinks and frees it. */
  reap(node: number): void;
  /** A synth's code trapped. The engine frees it; the walk goes on with the next node. */
  trapped(synth: number, error: Error): void;
  /** NaN or infinity from this node was kept out of an output. It is told in each such block, and may be gone. */
  sentBadSample(node: number): void;
}

export const reap = hostFunction('reap', ['i32'], 'void', ({ services }, _synth, node) =>
  (services as MachineServices).reap(node >>> 0),
);

/** Makes the calls to the host that a helper put off for a step. */
export const replayCalls = hostFunction('replayCalls', ['i32'], 'void', (host, _synth, step) =>
  (host as Host & { replayCalls(step: number): void }).replayCalls(step >>> 0),
);

export const blame = hostFunction('blame', ['i32'], 'void', (host, _synth, node) =>
  (host as Host & { blame(node: number): void }).blame(node >>> 0),
);

/** Those that no plug-in has to offer. */
export const CORE_HOST_FUNCTIONS: Readonly<Record<string, HostFunction | undefined>> = Object.assign(
  Object.create(null),
  hostFunctionsIn({ reap, replayCalls, blame }, calls),
);

export const callSynth = (entry: i32, synth: i32): void => callEntry(entry, synth, scratchAddress);
