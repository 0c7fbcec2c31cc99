'use dsp';

// Jezar's Freeverb: eight damped combs side by side, then four allpasses in series.
import {
  eachSample,
  type Floats,
  type f32,
  type f32x4,
  floats,
  type i32,
  onBlock,
  type Signal,
  setVector,
  signal,
  times,
  ugen,
  unit,
  variableLike,
  vectorAt,
} from '../../../core/dsp/index.ts';
import { clip, transposed } from '../../parts/math.ts';
import { tape } from './tape.ts';

/** In samples, at any rate. */
const COMBS = [1617, 1557, 1491, 1422, 1277, 1116, 1188, 1356];
const ALLPASSES = [556, 441, 341, 225];
/** How much longer the right channel's lines are. */
const STEREO_SPREAD = 23;
const INPUT_GAIN = 0.015;

/** Makes one channel's reverberation of each block of `feed`. Each line feeds back a sample after it is heard. */
function tank(feed: Floats, room: Signal, damp: Signal, spread: number): Floats {
  const lengths = [...COMBS, ...ALLPASSES].map((length) => length + spread);
  const lines = tape(lengths.map((length) => length + 1));
  const wet = floats(unit.blockSize + 3);
  const damped = floats(COMBS.length);
  // The samples in a vector that count. The others are written again in the next turn.
  const stride = unit.blockSize % 4 === 0 ? 4 : 1;

  const reverberate = (): void => {
    const [loopGain, damping] = [0.7 + 0.28 * clip(room, 0, 1), 0.4 * clip(damp, 0, 1)];
    const filters = [0, 4].map((first) => ({ first, memory: variableLike(vectorAt(damped, first)) }));
    for (let offset: i32 = 0; offset < unit.frames; offset += stride) {
      const view = lines.view(offset);
      const heard = (line: number, late: number = 0): f32x4 => vectorAt(view, lines.heads[line] - lengths[line] - late);
      const input = vectorAt(feed, offset);
      const [c0, c1, c2, c3, c4, c5, c6, c7] = times(COMBS.length, (line) => heard(line));
      // The damping filters are recurrences, so they run across four combs instead of along four samples.
      for (const { first, memory } of filters) {
        const filtered = transposed(times(4, (line) => heard(first + line, 1))).map((sample, index) => {
          if (index < stride) memory.value = (1 - damping) * sample + damping * memory.value;
          return memory.value;
        });
        for (const [line, samples] of transposed(filtered).entries()) {
          setVector(view, lines.heads[first + line], input + loopGain * samples);
        }
      }
      const sum = c0 + c1 + (c2 + c3) + (c4 + c5 + (c6 + c7));
      const diffused = times(ALLPASSES.length, (index) => COMBS.length + index).reduce((x: f32x4, line) => {
        const echo = 0.5 * heard(line, 1);
        // scsynth adds the combs to the first echo in another order, which rounds differently.
        const fed = line === COMBS.length ? echo + c0 + (c1 + c2) + (c3 + c4 + (c5 + (c6 + c7))) : echo + x;
        setVector(view, lines.heads[line], fed);
        return heard(line) - x;
      }, sum);
      setVector(wet, offset, diffused);
    }
    for (const { first, memory } of filters) setVector(damped, first, memory.value);
  };

  onBlock(() => {
    // Nothing can come back within the constructor's sample.
    if (unit.isStarting) for (const head of lines.heads.slice(0, COMBS.length)) lines.view(0)[head] = feed[0];
    else reverberate();
    lines.advance(unit.frames);
  });
  return wet;
}

/** Makes a tank for each channel. All are fed the channels' sum. */
function freeverb(channels: readonly Signal[], mix: Signal, room: Signal, damp: Signal): () => f32[] {
  const feed = floats(unit.blockSize + 3);
  onBlock(() =>
    eachSample(() => {
      feed[unit.sampleIndex] = INPUT_GAIN * channels.reduce((a, b) => a + b);
    }),
  );
  const tanks = channels.map((_, channel) => tank(feed, room, damp, channel * STEREO_SPREAD));
  return () => {
    const share = clip(mix, 0, 1);
    return channels.map((dry, channel) => (1 - share) * dry + share * tanks[channel][unit.sampleIndex]);
  };
}

export const FreeVerb = ugen({
  rates: ['ar'],
  inputs: { in: signal(), mix: 0.33, room: 0.5, damp: 0.5 },
  setup: ({ in: x, mix, room, damp }) => freeverb([x], mix, room, damp),
});

export const FreeVerb2 = ugen({
  rates: ['ar'],
  inputs: { in: signal(), in2: signal(), mix: 0.33, room: 0.5, damp: 0.5 },
  outputs: 2,
  setup: ({ in: left, in2: right, mix, room, damp }) => freeverb([left, right], mix, room, damp),
});
