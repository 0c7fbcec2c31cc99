// A def for each way in which synths can depend on each other.
import type { GraphBuilder } from '../../../src/core/synthdef/graph.ts';
import { defFile } from '../../support/rig.ts';

export const one = (g: GraphBuilder, name, rate, ...inputs) => g.add(name, rate, inputs)[0];
export const times = (g: GraphBuilder, a, b) => g.add('BinaryOpUGen', 'ar', [a, b], { specialIndex: 2 })[0];
export const write = (g: GraphBuilder, name, ...inputs) => g.add(name, 'ar', inputs, { outputs: 0 });

/** Every def has these controls, and a filtered saw that makes it worth sharing. */
export function def(name: string, finish: (g: GraphBuilder, wires: Record<string, never>) => unknown) {
  return defFile(name, (g) => {
    const [out, source, freq] = [g.control('out', 0), g.control('in', 8), g.control('freq', 200)];
    finish(g, { out, source, freq, saw: one(g, 'RLPF', 'ar', one(g, 'Saw', 'ar', freq), 900, 0.4) } as never);
  });
}

const fade = (g: GraphBuilder, action: number) => one(g, 'Line', 'ar', 0.1, 0, 0.03, action);

export const DEFS = {
  note: def('note', (g, { out, saw }) => write(g, 'OffsetOut', out, times(g, saw, fade(g, 2)))),
  pauser: def('pauser', (g, { out, saw }) => {
    const level = fade(g, 1);
    // Two calls in one block, of which only the first fits into its step.
    g.add('SendTrig', 'kr', [one(g, 'Done', 'kr', level), 7, saw], { outputs: 0 });
    write(g, 'Out', out, times(g, saw, level), saw);
  }),
  effect: def('effect', (g, { out, source, saw }) => write(g, 'Out', out, times(g, saw, one(g, 'In', 'ar', source)))),
  echo: def('echo', (g, { out, source, saw }) =>
    write(g, 'Out', out, times(g, saw, one(g, 'InFeedback', 'ar', source))),
  ),
  replacer: def('replacer', (g, { source, saw }) => write(g, 'ReplaceOut', source, saw)),
  noise: def('noise', (g, { out, saw }) => write(g, 'Out', out, times(g, saw, one(g, 'WhiteNoise', 'ar')))),
  modulator: def('modulator', (g, { saw }) => g.add('Out', 'kr', [0, times(g, saw, 500)], { outputs: 0 })),
  recorder: def('recorder', (g, { saw }) => one(g, 'RecordBuf', 'ar', 0, 0, 1, 0, 1, 1, 1, 0, saw)),
  player: def('player', (g, { out, saw }) =>
    write(g, 'Out', out, times(g, saw, one(g, 'PlayBuf', 'ar', 0, 1, 1, 0, 1, 0))),
  ),
  wanderer: def('wanderer', (g, { saw }) => write(g, 'Out', one(g, 'Line', 'kr', 8, 11, 0.02, 0), saw)),
  spectral: def('spectral', (g, { out, saw }) => {
    const chain = one(g, 'FFT', 'kr', one(g, 'LocalBuf', 'ir', 1, 256), saw, 0.5, 0, 1, 0);
    write(g, 'Out', out, one(g, 'IFFT', 'ar', one(g, 'PV_BrickWall', 'kr', chain, 0.1), 0, 0));
  }),
  killer: def('killer', (g, { out, saw }) => write(g, 'Out', out, times(g, saw, fade(g, 10)))),
};
