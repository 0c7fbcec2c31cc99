// The calls to the engine that any UGen may make.
import { SynthField } from '../memory/layout.ts';
import { type Host, hostFunction } from './host.ts';

/** When memory is short, an array is zeroed within a block, so this bounds how long one can hold up the sound. */
const MAX_ARRAY_BYTES = 256 << 20;

export const allocateForSynth = hostFunction(
  'allocate',
  ['i32', 'i32'],
  'i32',
  (host: Host, synth, count, size) => {
    const bytes = count * size;
    const isAllowed = bytes <= MAX_ARRAY_BYTES;
    const address = isAllowed ? host.heap.allocateInChain(bytes, (synth >>> 0) + SynthField.allocations) : 0;
    if (address === 0) {
      const cause = isAllowed ? host.heap.shortage(bytes) : `the limit is ${MAX_ARRAY_BYTES} for one array`;
      host.services.log(
        `${host.services.defName(synth)}: out of memory: a UGen asked for ${bytes} bytes; ${cause}`,
        -1,
      );
    }
    return address;
  },
  [],
  'now',
);

const performDoneAction = ({ services }: Host, synth: number, action: number): void =>
  services.doneAction(synth >>> 0, action);
export const anyDoneAction = hostFunction('doneAction', ['i32'], 'void', performDoneAction);
/** For an action that only shows from the next block on. */
export const trailingDoneAction = hostFunction('trailingDoneAction', ['i32'], 'void', performDoneAction, [], 'behind');
/** For an action that leaves other nodes alone. */
export const ownDoneAction = hostFunction('ownDoneAction', ['i32'], 'void', performDoneAction, [], 'unordered');

function log({ services }: Host, synth: number, codes: Float32Array): void {
  services.log(`${services.defName(synth >>> 0)}: ${String.fromCharCode(...codes)}`, -1);
}
export const logText = hostFunction('log', ['floats'], 'void', log, [], 'unordered');
