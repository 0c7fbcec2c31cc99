'use dsp';

import { abs, f32, firstSample, floats, i32, server, ugen, usesOnlyChains } from '../../../core/dsp/index.ts';
import { copyFloats } from '../../parts/runs.ts';
import { onFrame } from '../spectral/chain.ts';
import { beatClock, fractionOf, INITIAL_TEMPO } from './beat-clock.ts';
import {
  accentOf,
  append,
  BINS,
  correlateAccents,
  HISTORY,
  LOOKAHEAD,
  likeliestPeriod,
  likeliestPhase,
  PARTIAL_FLOATS,
  surpriseOf,
} from './periodicity.ts';
import { singleRate } from './scales.ts';
import { anyTempo, nearTempo, PERIODS, TOLERANCE } from './tempo-priors.ts';

const FRAMES_PER_ROUND = 128;
/** scsynth spends this many blocks on the autocorrelation and on each search for a period, so its verdicts come late. */
const STAGE = 128;
const NEVER = -1;

/** Makes a test that is true when two periods have parted, and the second has then been steady for three rounds. */
function tempoChange(): (haveParted: boolean, period: f32) => boolean {
  let rounds: i32 = 0;
  let older: f32 = 0;
  let old: f32 = 0;
  return (haveParted: boolean, period: f32): boolean => {
    if (rounds > 0 || haveParted) rounds++;
    const isSteady = rounds === 3 && abs(2 * period - old - older) < 2 * TOLERANCE;
    [older, old, rounds] = [old, period, rounds % 3];
    return isSteady;
  };
}

/** Every 128 frames, finds the period and phase of the accents in the last 512. The spectrum has to be complex. */
export const BeatTrack = ugen({
  rates: ['kr'],
  inputs: { chain: 0, lock: 0 },
  outputs: 4,
  setup({ chain, lock }) {
    usesOnlyChains(chain);
    const inSeconds = (blocks: f32): f32 => (blocks * server.blockSize) / f32(server.sampleRate);
    const frameSeconds = f32(0.01161 / Math.fround(singleRate() / 44100));
    const clock = beatClock(lock, inSeconds(INITIAL_TEMPO));
    const hasChanged = tempoChange();
    const [partials, surprises] = [floats(PARTIAL_FLOATS * BINS), floats(2 * LOOKAHEAD + 1)];
    // A round works on a copy. Its tempo is drawn from all accents but the newest, and its phase from all.
    const [accents, copied] = [floats(HISTORY + 1), floats(HISTORY + 1)];
    const [padded, correlation] = [floats(HISTORY + 4), floats(HISTORY)];
    let frames: i32 = 1;
    let phaseAtStart: f32 = 0;
    /** Blocks since the round began, and those in which its steps are due. */
    let age: i32 = NEVER;
    let periodDue: i32 = NEVER;
    let spreadDue: i32 = NEVER;
    let phaseDue: i32 = NEVER;
    let isSettled = false;
    let settledPeriod: i32 = 0;
    let period: f32 = 0;
    let spread: f32 = 0;

    const beginRound = (): void => {
      copyFloats(copied, accents);
      copyFloats(padded, accents.part(0, HISTORY));
      [age, phaseAtStart] = [0, clock.phase()];
      [periodDue, spreadDue, phaseDue] = [(isSettled ? 3 : 2) * STAGE + 1, NEVER, NEVER];
    };

    // The paper follows the period near the settled one, and watches the free one. scsynth has them the other way.
    const choosePeriod = (): void => {
      const free = likeliestPeriod(correlation, anyTempo);
      const near = likeliestPeriod(correlation, nearTempo.part(PERIODS - settledPeriod, isSettled ? PERIODS : 0));
      if (hasChanged(!isSettled || abs(free - near) > TOLERANCE, near)) {
        [isSettled, settledPeriod, spreadDue] = [true, i32(near + 0.5), age + STAGE];
      }
      period = isSettled ? free : near;
      if (i32(period + 0.5) > 0) phaseDue = (spreadDue === NEVER ? age : spreadDue) + i32(period + 0.5) + 1;
    };

    const choosePhase = (): void => {
      const whole = i32(period + 0.5);
      const expected = i32(phaseAtStart * f32(whole) + 0.5);
      const sinceBeat = likeliestPhase(copied, whole, expected, spreadDue === NEVER ? spread : 0);
      const tempo = 1 / (period * frameSeconds);
      const delay = inSeconds(age) + LOOKAHEAD * frameSeconds;
      clock.set(fractionOf(f32(sinceBeat) / f32(whole) + delay * tempo), tempo, inSeconds(tempo));
      age = NEVER;
    };

    firstSample(0, 0, 0, INITIAL_TEMPO);
    return () => {
      if (age !== NEVER) {
        if (age < STAGE) correlateAccents(padded, correlation, 4 * age);
        age++;
        if (age === periodDue) choosePeriod();
        if (age === spreadDue) spread = f32(i32(period + 0.5)) / 4;
        if (age === phaseDue) choosePhase();
      }
      onFrame(chain, ({ data }) => {
        append(surprises, surpriseOf(data, partials));
        append(accents, accentOf(surprises));
        frames = (frames + 1) % FRAMES_PER_ROUND;
        if (frames === 0) beginRound();
      });
      return clock.tick().slice(0, 4);
    };
  },
});
