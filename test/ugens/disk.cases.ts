import type { Input } from '../../src/core/synthdef/graph.ts';
import { graph, MISSING_BUFFER, scaled, sound, swell, type TrialBuilder } from '../support/sweep/kit.ts';

const options = { frames: 4096 };

/** A buffer of 512 frames with a file left open in it. */
function cue(t: TrialBuilder, frames: number, channels: number, start = 0) {
  const buffer = t.buffer({ frames: 512, channels, data: [] });
  t.setup(['/b_read', buffer, t.soundFile({ frames, channels }), start, -1, 0, 1]);
  return buffer;
}

function play(t: TrialBuilder, name: string, channels: number, inputs: readonly Input[]) {
  const outputs = t.add(name, 'ar', inputs, { outputs: channels });
  for (const output of outputs) t.observe(output);
  t.observe(t.one('Done', 'kr', [outputs[0]]), 'done');
}

// File lengths end within the first fill, on the border of a half, in the last block of one, and elsewhere.
const FILES = [
  [1500, 2, 0],
  [1500, 1, 1],
  [300, 1, 0],
  [300, 3, 1],
  [1024, 1, 0],
  [1530, 1, 0],
];

const RATES: Record<string, (t: TrialBuilder) => Input> = {
  '1': () => 1,
  'ir 1': (t) => t.control('rate', 1, 'ir'),
  'kr 1': (t) => t.control('rate', 1),
  '0.73': () => 0.73,
  '-1': () => -1,
  moving: (t) => t.controlIn(scaled(swell(17, 0.2), -0.2, 1.9)),
};

export default [
  ...FILES.flatMap(([frames, channels, loop]) => {
    const file = `${frames} frames of ${channels}, loop ${loop}`;
    return [
      graph('DiskIn', file, (t) => play(t, 'DiskIn', channels, [cue(t, frames, channels), loop]), options),
      ...Object.entries(RATES)
        .filter(([rate]) => frames === 1500 || rate === '1' || rate === '0.73')
        .map(([name, rate]) =>
          graph(
            'VDiskIn',
            `${file}, rate ${name}`,
            (t) => play(t, 'VDiskIn', channels, [cue(t, frames, channels), rate(t), loop, 0]),
            options,
          ),
        ),
    ];
  }),
  graph(
    'DiskIn',
    'loops to the top of a file cued in its middle',
    (t) => play(t, 'DiskIn', 1, [cue(t, 1500, 1, 700), 1]),
    options,
  ),
  graph(
    'DiskIn',
    'is cued again, then closed',
    (t) => {
      const buffer = cue(t, 3000, 1);
      t.at(1100, ['/b_read', buffer, t.soundFile({ frames: 3000 }), 77, -1, 0, 1]);
      t.at(2500, ['/b_close', buffer]);
      play(t, 'DiskIn', 1, [buffer, 0]);
    },
    options,
  ),
  graph('DiskIn', 'is silent on the wrong buffers', (t) => {
    for (const buffer of [MISSING_BUFFER, cue(t, 1500, 2)]) play(t, 'DiskIn', 1, [buffer, 0]);
    play(t, 'DiskIn', 1, [cue(t, 1500, 1), 0]);
  }),
  graph(
    'DiskOut',
    'fills its buffer and counts frames',
    (t) => {
      const buffer = t.buffer({ frames: 4096, channels: 2, data: [] });
      t.observe(t.one('DiskOut', 'ar', [buffer, t.audioIn(sound(1, 20)), t.audioIn(sound(2, 31))]));
      for (const output of t.add('DiskIn', 'ar', [buffer, 1], { outputs: 2 })) t.observe(output);
    },
    { frames: 192 },
  ),
];
