'use dsp';

import {
  clip,
  f32,
  firstSample,
  i32,
  max,
  onBlock,
  quotient,
  type Signal,
  ugen,
  unit,
  variableLike,
} from '../../public.ts';
import { ENVELOPE_STEPS, envelopeLevels, FULL_SCALE, LEVELS, VOICES, voiceOutputs } from './chip-tables.ts';

/** An eighth of the ZX Spectrum's clock. A sample takes a whole number of these, so the pitch depends on the rate. */
const TICKS_PER_SECOND = 1773400 / 8;
/** The mix that the original scales to a level of three quarters. */
const LOUDEST_MIX = FULL_SCALE + 2 * Math.floor(0.7 * FULL_SCALE);
const YM = 1;
/** This bit of a volume hands it to the envelope. */
const USES_ENVELOPE = 16;
/** Any other envelope style restarts the envelope in each block. */
const KEEP_STYLE = 255;

const register = (input: Signal, highest: number): i32 => clip(i32(input), 0, highest);

interface Divider {
  /** True once in `period` calls. */
  tick(period: i32): boolean;
  restart(): void;
}

function divider(): Divider {
  let count: i32 = 0;
  return {
    tick(period: i32): boolean {
      const isDue = count + 1 >= period;
      count = isDue ? 0 : count + 1;
      return isDue;
    },
    restart(): void {
      count = 0;
    },
  };
}

/** The AY-3-8910 and YM2149 sound chips, at eight bits: three square waves, each gated by one shared noise. */
export const AY = ugen({
  rates: ['ar'],
  inputs: {
    tonea: 1777,
    toneb: 1666,
    tonec: 1555,
    noise: 1,
    control: 7,
    vola: 15,
    volb: 15,
    volc: 15,
    envfreq: 4,
    envstyle: 1,
    chiptype: 0,
  },
  first: 'none',
  setup({ tonea, toneb, tonec, noise, control, vola, volb, volc, envfreq, envstyle, chiptype }) {
    const ticks = max(i32(TICKS_PER_SECOND / unit.sampleRate), 1);
    const firstVoice = i32(chiptype) === YM ? i32(VOICES) : i32(0);
    const volumes = [vola, volb, volc];
    const voices = [tonea, toneb, tonec].map((period) => ({ period, clock: divider(), bit: variableLike(i32(0)) }));
    const [noiseClock, envelopeClock] = [divider(), divider()];
    let noiseBits: i32 = 0xffff;
    let style: i32 = 0;
    let step: i32 = 0;

    const tick = (): i32 => {
      const shifted = (noiseBits << 1) | (~((noiseBits >> 16) ^ (noiseBits >> 13)) & 1);
      noiseBits = noiseClock.tick(2 * (i32(noise) & 31)) ? shifted : noiseBits;
      step += envelopeClock.tick(register(envfreq, 4095)) ? 1 : 0;
      step = step === ENVELOPE_STEPS ? ENVELOPE_STEPS / 2 : step;
      const envelope = i32(envelopeLevels[style * ENVELOPE_STEPS + step]);
      return voices.reduce((mix: i32, { period, clock, bit }, voice) => {
        bit.value ^= clock.tick(register(period, 4095)) ? 1 : 0;
        const disabled = ~i32(control) >> voice;
        const isHigh = (bit.value | disabled) & ((noiseBits >> 16) | (disabled >> VOICES)) & 1;
        const volume = register(volumes[voice], 31);
        const level = (volume & USES_ENVELOPE) === 0 ? 2 * volume + 1 : envelope;
        return mix + isHigh * i32(voiceOutputs[(firstVoice + voice) * LEVELS + level]);
      }, 0);
    };
    const sample = (): f32 => {
      let mix: i32 = 0;
      for (let done: i32 = 0; done < ticks; done++) mix += tick();
      return f32(quotient(mix, quotient(ticks * LOUDEST_MIX, 24575)) >> 8) / 128;
    };
    const readStyle = (): void => {
      if ((i32(envstyle) & 255) === KEEP_STYLE) return;
      [style, step] = [i32(envstyle) & 15, 0];
      envelopeClock.restart();
    };

    // The original's constructor runs a whole block.
    readStyle();
    let first: f32 = 0;
    for (let index: i32 = 0; index < unit.blockSize; index++) {
      const value = sample();
      if (index === 0) first = value;
    }
    firstSample(first);
    onBlock(readStyle);
    return sample;
  },
});
