'use dsp';

import {
  abs,
  type Floats,
  f32,
  f64,
  firstSample,
  floats,
  i32,
  kernel,
  max,
  records,
  server,
  ugen,
} from '../../../core/dsp/index.ts';
import { bufferAt } from '../../parts/buffers.ts';
import { controlBuses } from '../../parts/buses.ts';
import { warn } from '../../parts/services.ts';
import { beatClock, fractionOf, INITIAL_TEMPO } from './beat-clock.ts';

/** From 60 to 179 beats a minute. */
const TEMPOS = 120;
const periodOf = (tempo: i32): f32 => 60 / f32(60 + tempo);
/** Each tempo is tried straight and swung, one in each block. */
const TEMPLATES = 2 * TEMPOS;
const ROUND_SECONDS = 0.5;
const UNSCORED = -9999;

/** Where in a beat each sixteenth falls, straight and swung, and how much it counts. */
const SIXTEENTHS = [
  { straight: 0, swung: 0, weight: 1 },
  { straight: 0.25, swung: 0.32, weight: 0.5 },
  { straight: 0.5, swung: 0.5, weight: 0.9 },
  { straight: 0.75, swung: 0.82, weight: 0.6 },
];
/** The weights of the blocks around it. */
const BLUR = [0.05, 0.1, 0.3, 0.7, 1, 0.7, 0.3, 0.1, 0.05];

/** Limits on features × phases × seconds, which is the work in a block, and on the floats that are kept. */
const MAX_WORK = 1 << 15;
const MAX_FEATURES = 256;
const MAX_MEMORY = 1 << 24;

const blockSeconds = (): f32 => server.blockSize / server.sampleRate;

/** Sums a feature at the sixteenths of some beats, going back from `offset` seconds before `now` in its circle. */
const templateFit = kernel((circle: Floats, now: i32, offset: f32, period: f32, beats: i32, swings: boolean): f32 => {
  let fit: f32 = 0;
  for (let beat: i32 = 0; beat < beats; beat++) {
    for (const { straight, swung, weight } of SIXTEENTHS) {
      const seconds = offset + f32(beat) * period + f32(swings ? swung : straight) * period;
      const blocks = i32(f64(seconds / blockSeconds()) + 0.5) + (BLUR.length >> 1);
      let at: i32 = (now + 2 * circle.length - blocks) % circle.length;
      for (const share of BLUR) {
        fit += f32(weight) * share * circle[at];
        at = at + 1 < circle.length ? at + 1 : 0;
      }
    }
  }
  return fit;
});

/** Twice a second, fits templates of a beat to features on control buses. It follows a winner that it had predicted. */
export const BeatTrack2 = ugen({
  rates: ['kr'],
  inputs: { busindex: 0, numfeatures: 0, windowsize: 2, phaseaccuracy: 0.02, lock: 0, weightingscheme: -2.1 },
  outputs: 6,
  setup({ busindex, numfeatures, windowsize, phaseaccuracy, lock, weightingscheme }) {
    const [window, phaseStep, weights] = [f32(windowsize), f32(phaseaccuracy), i32(weightingscheme + 0.001)];
    // The window is moved back by up to a beat.
    const length = max(i32(f32(f64(window) + 1.1) / blockSeconds()), 1);
    const wanted = max(i32(f64(numfeatures) + 0.001), 0);
    const work = f32(wanted) * max(window, 1) * max(f32(i32(1 / phaseStep)), 1);
    const isFeasible = wanted <= MAX_FEATURES && work <= MAX_WORK && f64(wanted) * length <= MAX_MEMORY && window >= 0;
    if (!isFeasible) warn('BeatTrack2: its window is negative, or it has too many features, seconds or phases to try');
    const features = isFeasible ? wanted : 0;
    const circles = floats(features * length);
    const winners = records(features, { score: f32, runnerUp: f32, phase: i32, tempo: i32, lastTempo: i32 });
    let period: f32 = 1 / INITIAL_TEMPO;
    const clock = beatClock(lock, blockSeconds() / period);
    let predictedPhase: f32 = 0.4;
    let predictedPeriod: f32 = 0.3;
    let newest: i32 = 0;
    let roundStart: i32 = 0;
    let sinceRound: f32 = 0;
    let template: i32 = TEMPLATES + 1;

    const clearWinners = (): void => {
      for (let feature: i32 = 0; feature < features; feature++) {
        const lastTempo = winners[feature].tempo;
        winners[feature] = { score: UNSCORED, runnerUp: UNSCORED, phase: 0, tempo: TEMPOS / 2, lastTempo };
      }
    };

    const tryTemplate = (tempo: i32, swings: boolean): void => {
      // The help offers negative numbers for built-in weights, but scsynth takes them for buffer 0.
      const { data } = bufferAt(weights);
      const bias = data.length > 0 ? data[tempo] : 1;
      const beat = periodOf(tempo);
      for (let feature: i32 = 0; feature < features; feature++) {
        const [circle, winner] = [circles.part(feature * length, length), winners[feature]];
        for (let phase: i32 = 0; phase < i32(beat / phaseStep); phase++) {
          const score =
            templateFit(circle, roundStart, f32(phase) * phaseStep, beat, i32(window / beat), swings) * bias;
          if (score > winner.score) {
            [winner.runnerUp, winner.score, winner.phase, winner.tempo] = [winner.score, score, phase, tempo];
          } else if (score > winner.runnerUp) winner.runnerUp = score;
        }
      }
    };

    /** A feature gets a vote from each similar tempo of this round and the last, and more for a clear lead. */
    const votesFor = (feature: i32): i32 => {
      const { score, runnerUp, tempo } = winners[feature];
      let votes: i32 = runnerUp !== 0 ? i32(score / runnerUp) : 0;
      for (let other: i32 = 0; other < features; other++) {
        if (other !== feature && abs(winners[other].tempo - tempo) < 5) votes++;
        if (abs(winners[other].lastTempo - tempo) < 5) votes++;
      }
      return votes;
    };

    const decide = (): void => {
      let chosen: i32 = 0;
      let most: i32 = 0;
      for (let feature: i32 = 0; feature < features; feature++) {
        const votes = votesFor(feature);
        if (votes > most) [chosen, most] = [feature, votes];
      }
      const sinceBeat = f32(winners[chosen].phase) * phaseStep + blockSeconds() * TEMPLATES;
      const [phase, found] = [fractionOf(sinceBeat / period), periodOf(winners[chosen].tempo)];
      const isInPhase = abs(phase - predictedPhase) < (2 * phaseStep) / predictedPeriod;
      if (isInPhase && abs(found - predictedPeriod) < f64(0.04)) {
        period = predictedPeriod;
        clock.set(phase, 1 / period, blockSeconds() / period);
      }
      [predictedPeriod, predictedPhase] = [found, fractionOf((sinceBeat + ROUND_SECONDS) / period)];
    };

    clearWinners();
    firstSample(0, 0, 0, INITIAL_TEMPO, 0, 0);
    return () => {
      newest = newest + 1 < length ? newest + 1 : 0;
      for (let feature: i32 = 0; feature < features; feature++) {
        circles[feature * length + newest] = controlBuses()[i32(busindex + 0.001) + feature];
      }
      sinceRound += blockSeconds();
      if (sinceRound > ROUND_SECONDS) {
        [sinceRound, roundStart, template] = [sinceRound - ROUND_SECONDS, newest, 0];
        clearWinners();
      }
      if (template <= TEMPLATES && features > 0) {
        if (template < TEMPLATES) tryTemplate(template >> 1, (template & 1) === 1);
        else decide();
        template++;
      }
      // The last output is the groove, which scsynth never reports as swung.
      return [...clock.tick(), 0];
    };
  },
});
