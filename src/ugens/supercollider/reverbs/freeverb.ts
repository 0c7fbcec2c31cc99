'use dsp';

// Jezar's Freeverb: eight damped combs side by side, then four allpasses in series. Each line feeds back a sample after
// it is heard.
import { type f32, perBlock, type Signal, signal, ugen } from '../../../core/dsp/index.ts';
import { delayLine } from '../../kit/delay-line.ts';
import { onePole, type Stage, series, sum } from '../../kit/stages.ts';
import { flushDenormal } from '../../parts/decay.ts';
import { clip } from '../../parts/math.ts';

/** In samples, at any rate. */
const COMBS = [1617, 1557, 1491, 1422, 1277, 1116, 1188, 1356];
const ALLPASSES = [556, 441, 341, 225];
/** How much longer the right channel's lines are. */
const STEREO_SPREAD = 23;
const INPUT_GAIN = 0.015;

function dampedComb(length: number, gain: Signal, damping: Signal): Stage {
  const [line, damp] = [delayLine(length + 1), onePole(damping)];
  return (x) => {
    const y = line.read(length);
    line.write(x + gain * damp(line.read(length + 1)));
    return y;
  };
}

/** Nearly an allpass. */
function diffuser(length: number): (x: f32, plusX?: Stage) => f32 {
  const line = delayLine(length + 1);
  return (x, plusX = (echo) => echo + x) => {
    const y = line.read(length) - x;
    line.write(plusX(0.5 * line.read(length + 1)));
    return y;
  };
}

function tank(gain: Signal, damping: Signal, spread: number): Stage {
  const combs = COMBS.map((length) => dampedComb(length + spread, gain, damping));
  const [first, ...others] = ALLPASSES.map((length) => diffuser(length + spread));
  return (x) => {
    const c = combs.map((comb) => comb(x));
    // scsynth adds the combs to the first echo in another order, which rounds differently.
    const plusCombs: Stage = (echo) => echo + c[0] + (c[1] + c[2]) + (c[3] + c[4] + (c[5] + (c[6] + c[7])));
    return series(...others)(first(sum(c), plusCombs));
  };
}

/** A tank for each channel. All are fed the channels' sum. */
function freeverb(channels: readonly Signal[], mix: Signal, room: Signal, damp: Signal): () => f32[] {
  const gain = perBlock(() => 0.7 + 0.28 * clip(room, 0, 1));
  const damping = perBlock(() => 0.4 * clip(damp, 0, 1));
  const tanks = channels.map((_, channel) => tank(gain, damping, channel * STEREO_SPREAD));
  return () => {
    const [share, fed] = [clip(mix, 0, 1), INPUT_GAIN * sum(channels)];
    return channels.map((dry, channel) => (1 - share) * dry + share * flushDenormal(tanks[channel](fed)));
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
