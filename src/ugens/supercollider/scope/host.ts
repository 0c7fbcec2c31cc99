// The scopes belong to the host. Offline there are none, and ScopeOut2 does nothing.
import { hostFunction } from '../../../core/dsp/index.ts';

/** Returns 1 if the scope is now this unit's. */
export const openScope = hostFunction(
  'openScope',
  ['i32', 'i32', 'i32'],
  'i32',
  ({ services }, synth, index, channels, maxFrames) => {
    if (!services.scopes) return 0;
    if (services.scopes.open(index, channels, maxFrames)) return 1;
    const scope = `scope ${index}, with ${channels} channels of ${maxFrames} frames,`;
    services.log(`${services.defName(synth >>> 0)}: ScopeOut2: ${scope} is in use, out of range or too large`, 0);
    return 0;
  },
  [],
  'now',
);

export const publishScope = hostFunction(
  'publishScope',
  ['i32', 'floats', 'i32'],
  'void',
  ({ services }, _synth, index, samples, frames) => services.scopes?.publish(index, samples, frames),
  [],
  'now',
);

export const closeScope = hostFunction(
  'closeScope',
  ['i32'],
  'void',
  ({ services }, _synth, index) => services.scopes?.close(index),
  [],
  'now',
);
