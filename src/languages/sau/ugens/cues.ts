'use dsp';

// A command only takes effect at the start of a block. These UGens read cues from a buffer instead, each at its sample.
import {
  type Floats,
  type f32,
  f64,
  i32,
  max,
  min,
  onBlock,
  output,
  type Signal,
  server,
} from '../../../core/dsp/index.ts';
import { Rate, type UGenSpec } from '../../../core/synthdef/types.ts';
import { bufferAt } from '../../../ugens/parts/buffers.ts';
import { fillFloats } from '../../../ugens/parts/runs.ts';
import { CUE_SIZE, Cue } from './codes.ts';

const FOR_EVER = 2 ** 31 - 1;

export const CUED = {
  rates: ['ar'],
  first: 'none',
  check: ({ rate }: UGenSpec): string | undefined => (rate === Rate.audio ? undefined : 'only runs at audio rate'),
} as const;

interface Follower {
  /** `at` is the sample of the block before which the cue is due. */
  take(code: i32, value: f64, at: i32): void;
  play(at: i32, count: i32): void;
}

/** Cuts each block where a cue is due. `first` is the index of the first cue in the buffer. */
export function followCues(bufnum: Signal, first: f32, { take, play }: Follower): void {
  let next: i32 = i32(first);
  let wait: i32 = 0;
  onBlock(() => {
    let at: i32 = 0;
    while (at < server.blockSize) {
      if (wait > 0) {
        const count = min(wait, server.blockSize - at);
        play(at, count);
        at += count;
        wait -= count;
      } else {
        const { data } = bufferAt(bufnum);
        const code = i32(data[next]);
        const value = f64(data[next + 1]) + data[next + 2];
        if (code === Cue.end) wait = FOR_EVER;
        else if (code === Cue.wait) wait = i32(value);
        else take(code, value, at);
        if (code !== Cue.end) next += CUE_SIZE;
      }
    }
  });
}

interface Generator {
  take(code: i32, value: f64): void;
  /** Fills `samples`, which begin at sample `at` of the block. */
  play(samples: Floats, at: i32): void;
}

/** A generator stands still and gives 0 unless a cue lets it run. Its second output is 1 while it runs. */
export function runOnCues(bufnum: Signal, first: f32, generator: Generator): void {
  let framesLeft: i32 = 0;
  followCues(bufnum, first, {
    take(code, value) {
      if (code === Cue.run) framesLeft = max(i32(value), 0);
      else generator.take(code, value);
    },
    play(at, count) {
      const running = min(count, framesLeft);
      framesLeft -= running;
      if (running > 0) {
        generator.play(output(0).part(at, running), at);
        fillFloats(output(1).part(at, running), 1);
      }
      if (running < count) {
        for (const channel of [0, 1]) fillFloats(output(channel).part(at + running, count - running), 0);
      }
    },
  });
}
