'use dsp';

import {
  afterBlock,
  clip,
  delayed,
  exp,
  f32,
  type f64,
  flush,
  i32,
  log2,
  max,
  min,
  onBlock,
  pow,
  routine,
  ugen,
  unit,
} from '../../public.ts';
import { strings } from './piano-strings.ts';

const MIDDLE_C = 60;
/** From this key up, strings have no dampers. */
const FIRST_UNDAMPED = 94;
/** The original's notes are this many semitones sharp. */
const SHARPNESS = 0.05;
/** A note stops being computed below this level. */
const SILENCE = 1e-7;

/** The factor for each sample, for a decay of e ^ `logRate` nepers a second. */
const decayFactor = (logRate: f32): f64 => exp(-unit.sampleDur * exp(logRate));

/** A piano with one voice. A note takes its settings as the gate opens, and `release` and `sustain` as it closes. */
export const MdaPiano = ugen({
  rates: ['ar'],
  inputs: {
    freq: 440,
    gate: 1,
    vel: 100,
    decay: 0.8,
    release: 0.8,
    hard: 0.8,
    velhard: 0.8,
    muffle: 0.8,
    velmuff: 0.8,
    velcurve: 0.8,
    stereo: 0.2,
    tune: 0.5,
    random: 0.1,
    stretch: 0.1,
    sustain: 0,
  },
  outputs: 2,
  approximation: 'its notes are synthesised, where the original plays recordings of a piano',
  setup(inputs) {
    const { freq, gate, vel, decay, release, hard, velhard, muffle, velmuff, velcurve, stereo } = inputs;
    const { tune, random, stretch, sustain } = inputs;
    let isDown = false;
    let key: i32 = 0;
    let level: f64 = 0;
    let fading: f64 = 0;
    let openness: f32 = 0;
    let gain: f32 = 0;
    let balance: f32 = 0;
    let width: f32 = 0;
    let x1: f32 = 0;
    let muffled: f32 = 0;
    const note = strings();
    const echo = delayed(unit.sampleRate > 64000 ? 255 : 127);

    const press = routine((): void => {
      key = clip(i32(69.5 + 12 * log2(freq / 440)), 0, 200);
      const velocity = f32(i32(vel));
      const spread = (key - MIDDLE_C) * (key - MIDDLE_C);
      const scatter = 0.077 * random * random * (f32(spread % 13) - 6.5);
      const stretched = key > MIDDLE_C ? 0.000434 * (stretch - 0.5) * f32(spread) : 0;
      // A harder note is a lower string played faster.
      const hardness = i32(12 * hard - 6) + i32(0.12 * velhard * max(velocity - 40, 0));
      note.strike(f32(key) + SHARPNESS + tune - 0.5 + scatter + stretched, f32(key - hardness));

      const curve = 1 + 2 * velcurve - max(0.75 - 3 * velcurve, 0);
      level = (0.5 + curve) * pow(0.0078 * max(velocity, 0), curve);
      fading = decayFactor(0.033 * f32(clip(key, 44, 108)) - 0.6 - max(2 * decay, 0.25 + 1.5 * decay));
      const cutoff = 50 + 160 * muffle * muffle + 5 * velmuff * velmuff * (velocity - 64);
      openness = min(pow(clip(cutoff, 55 + 0.25 * f32(key), 210), 2) * unit.sampleDur, 1);
      width = stereo * stereo;
      gain = 0.3 - 0.158 * width;
      balance = min(0.04 * stereo, 0.03) * f32(clip(key, 12, 108) - MIDDLE_C);
      [x1, muffled] = [0, 0];
    });

    onBlock(() => {
      if (gate > 0 && !isDown) press();
      else if (isDown && !(gate > 0 || sustain > 0) && key < FIRST_UNDAMPED) {
        fading = decayFactor(2 + 0.017 * f32(key) - 2 * release);
      }
      isDown = gate > 0;
    });
    afterBlock(() => {
      muffled = flush(muffled);
      if (level > SILENCE) return;
      level = 0;
      note.silence();
    });
    return () => {
      const x = f32(level) * note.sample();
      level *= fading;
      muffled += openness * (x + x1 - muffled);
      x1 = x;
      // An echo, added on the left and subtracted on the right, widens the sound.
      const middle = gain * muffled;
      const side = 2 * width * echo(middle) - balance * middle;
      return [middle + side, middle - side];
    };
  },
});
