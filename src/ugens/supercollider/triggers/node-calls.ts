import { hostFunction } from '../../../core/dsp/index.ts';

export const endNode = hostFunction('endNode', ['i32'], 'void', ({ services }, _synth, id) => services.endNode(id));

export const runNode = hostFunction('runNode', ['i32', 'i32'], 'void', ({ services }, _synth, id, runs) =>
  services.runNode(id, runs !== 0),
);
