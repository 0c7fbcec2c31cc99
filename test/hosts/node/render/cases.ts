// Scores whose every sample depends on the engine's timing and bus rules, and on little else.
import { bundle, encode, type ScoreEvent } from '../../../support/packets.ts';
import { defFile } from '../../../support/rig.ts';

const level = (name: string, out: string) =>
  defFile(name, (graph) => {
    const [one] = graph.add('K2A', 'ar', [1]);
    const [scaled] = graph.add('BinaryOpUGen', 'ar', [one, graph.control('level', 1, 'ir')], { specialIndex: 2 });
    graph.add(out, 'ar', [graph.control('out', 0, 'ir'), scaled], { outputs: 0 });
  });

const subsample = defFile('subsample', (graph) => {
  const [offset] = graph.add('K2A', 'ar', graph.add('SubsampleOffset', 'ir'));
  graph.add('Out', 'ar', [1, offset], { outputs: 0 });
});

const ender = defFile('ender', (graph) => {
  graph.add('Line', 'kr', [0, 1, 0.004, graph.control('action', 2)]);
});

const FILES = [level('block', 'Out'), level('exact', 'OffsetOut'), subsample, ender];
const DEFS: ScoreEvent = [0, ...FILES.map((file) => ['/d_recv', file])];

/** Notes on, just before and just after the borders of blocks, and between them, from block `first` on. */
function onsets(sampleRate: number, blockSize: number, first: number): ScoreEvent[] {
  const nudges = [0, -1e-4, 1e-4, -0.5, 0.49, 0.5, 0.51, blockSize / 3, blockSize - 0.4];
  const events = nudges.flatMap((nudge, index): ScoreEvent[] => {
    const time = ((first + 6 * (index + 1)) * blockSize + nudge) / sampleRate;
    return [
      [time, ['/s_new', 'exact', 1], ['/s_new', 'subsample', 2]],
      [time + (2.5 * blockSize) / sampleRate, ['/g_freeAll', 0]],
    ];
  });
  return [DEFS, ...events];
}

/** Each done action acts on neighbours whose levels are powers of two, so the sum tells who still sounds. */
function doneActions(): ScoreEvent[] {
  const voice = (id: number, group: number) => ['/s_new', 'block', 10 + id, 1, group, 'level', 2 ** id];
  const trials = Array.from({ length: 32 }, (_, index): ScoreEvent => {
    const neighbour = (id: number) => (index < 16 ? [voice(id, 1)] : [['/g_new', 1 + id, 1, 1], voice(id, 1 + id)]);
    const ending = ['/s_new', 'ender', 5, 1, 1, 'action', index % 16];
    return [
      index / 64,
      ['/g_freeAll', 0],
      ['/g_new', 1],
      voice(0, 1),
      ...neighbour(1),
      ending,
      ...neighbour(2),
      voice(3, 1),
    ];
  });
  return [DEFS, ...trials, [0.5, [0]]];
}

export interface RenderCase {
  readonly name: string;
  readonly sampleRate: number;
  readonly blockSize: number;
  readonly events: readonly ScoreEvent[];
}

const usual = { sampleRate: 48000, blockSize: 64 };

export const CASES: RenderCase[] = [
  ...[
    [48000, 64, 0],
    [44100, 64, 30_000],
    [32768, 32, 10],
    [96000, 1, 1000],
    [22050, 256, 3],
  ].map(([sampleRate, blockSize, first]) => ({
    name: `onsets at ${sampleRate} Hz in blocks of ${blockSize}`,
    sampleRate,
    blockSize,
    events: onsets(sampleRate, blockSize, first),
  })),
  { name: 'a score of no length', ...usual, events: [[0, [0]]] },
  { name: 'a score that ends on a border', ...usual, events: [[1, ['/nrt_end']]] },
  { name: 'a score that ends on an exact border', sampleRate: 32768, blockSize: 64, events: [[1, [0]]] },
  { name: 'done actions', ...usual, events: doneActions() },
  {
    name: 'asynchronous commands and pauses',
    ...usual,
    events: [
      [
        0.01,
        [
          '/d_recv',
          level('a', 'Out'),
          bundle(null, ['/d_recv', level('b', 'Out'), encode(['/g_new', 1])], ['/s_new', 'b', 2, 0, 1]),
        ],
        ['/sync', 1],
        ['/n_set', 2, 'level', 0.5],
        ['/s_new', 'a', 3, 0, 1, 'out', 1],
      ],
      [0.02, ['/n_run', 2, 0], ['/s_new', 'a', 4], ['/n_run', 4, 0]],
      [0.03, ['/n_run', 0, 0]],
      [0.04, ['/n_run', 0, 1, 4, 1]],
    ],
  },
];

export const RECORDING = new URL('recorded.jsonl', import.meta.url);

/** A render in short: its length, and each frame at which a channel's value changes. */
export function summarize(name: string, channels: readonly Float32Array[]) {
  const changes = channels.map((samples) => {
    const found = [];
    for (let frame = 0; frame < samples.length; frame++) {
      if (samples[frame] !== (frame > 0 ? samples[frame - 1] : 0)) found.push(`${frame}:${samples[frame]}`);
    }
    return found;
  });
  return { name, frames: channels[0].length, changes };
}
