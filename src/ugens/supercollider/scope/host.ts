// The scopes belong to the host. Offline there are none, and ScopeOut2 does nothing.
import { hostFunction } from '../../../core/dsp/index.ts';

/** Returns 1 if the scope is now this unit's. */
export const openScope = hostFunction(
  'openScope',
  ['i32', 'i32', 'i32'],
  'i32',
  ({ services }, synth, index, channels, maxFrames) => {
    const { scopes } = services;
    if (typeof scopes === 'string') services.log(`WARNING: ${services.defName(synth >>> 0)}: ScopeOut2: ${scopes}`, -1);
    if (typeof scopes !== 'object') return 0;
    if (scopes.open(index, channels, maxFrames)) return 1;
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
  ({ services: { scopes } }, _synth, index, samples, frames) => {
    if (typeof scopes === 'object') scopes.publish(index, samples, frames);
  },
  [],
  'now',
);

export const closeScope = hostFunction(
  'closeScope',
  ['i32'],
  'void',
  ({ services: { scopes } }, _synth, index) => {
    if (typeof scopes === 'object') scopes.close(index);
  },
  [],
  'now',
);
