import type { GraphBuilder } from '../../../../src/core/synthdef/graph.ts';
import type { Script } from '../../../support/protocol/script.ts';
import { defFile } from '../../../support/rig.ts';

const text = (words: string) => [Buffer.byteLength(words), ...new Int8Array(Buffer.from(words))];
const one = (g: GraphBuilder, name, rate, ...inputs) => g.add(name, rate, inputs)[0];
const report = (g: GraphBuilder, name, rate, ...inputs) => g.add(name, rate, inputs, { outputs: 0 });

/** Each runs for two blocks. `pulses` come every 32 samples, and `count` counts samples. */
const GRAPHS: Record<string, (g: GraphBuilder, wires) => unknown> = {
  SendTrig: (g, { pulses, count }) => report(g, 'SendTrig', 'ar', pulses, 7, count),
  SendReply(g, { pulses, count }) {
    report(g, 'SendReply', 'ar', pulses, 5, ...text('/größe'), count, 0.25);
    report(g, 'SendReply', 'kr', 1, -1, ...text('/none'));
  },
  Poll(g, { pulses, count }) {
    one(g, 'Poll', 'ar', pulses, count, 3, ...text('100%s'));
    report(g, 'Poll', 'kr', 1, 1234567.8, -1, ...text(''));
  },
  Dpoll(g, { pulses }) {
    const polled = one(g, 'Dpoll', 'dr', one(g, 'Dseq', 'dr', 9, 0.5, 1e-7), 4, 1, ...text('next'));
    one(g, 'Demand', 'ar', pulses, 0, polled);
  },
  SendPeakRMS(g, { pulses, count }) {
    report(g, 'SendPeakRMS', 'ar', 1000, 0, 1, 2, pulses, count, ...text('/fast'));
    report(g, 'SendPeakRMS', 'kr', 750, 0, 2, 2, pulses, one(g, 'DC', 'kr', 0.5), ...text('/slow'));
  },
  CheckBadValues(g, { pulses }) {
    const [infinite] = g.add('BinaryOpUGen', 'ar', [pulses, one(g, 'DC', 'ar', 0)], { specialIndex: 4 });
    one(g, 'CheckBadValues', 'ar', infinite, 8, 2);
    one(g, 'CheckBadValues', 'kr', infinite, 9, 1);
  },
};

export const reportingScripts: Script[] = [
  {
    name: 'reporting UGens',
    steps: () => [
      ['/notify', 1],
      ...Object.entries(GRAPHS).flatMap(([name, build]) => {
        const def = defFile(name, (g) => {
          const count = one(g, 'Phasor', 'ar', 0, 1, 0, 1000, 0);
          build(g, { pulses: one(g, 'TDuty', 'ar', 31.5 / 48000, 0, 0, 1, 0), count });
          one(g, 'Line', 'kr', 0, 1, 2 / 750, 2);
        });
        return [['/d_recv', def], { send: ['/s_new', name, 1000, 0, 0], prints: true }];
      }),
    ],
  },
];
