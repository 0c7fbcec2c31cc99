// Measures of a sound's character, for UGens that cannot match sample for sample.
import type { Wire } from '../../src/core/synthdef/graph.ts';
import { type Renderer, renderTrials } from './sweep/render.ts';
import { buildTrial, type Settings, type TrialBuilder } from './sweep/trial.ts';

export interface Character {
  /** Each side's energy, in decibels. */
  readonly left: number;
  readonly right: number;
  /** The seconds after which a tenth and a thousandth of the energy are still to come. */
  readonly earlyDecay: number;
  readonly lateDecay: number;
  /** The frequency of a sine that changes as fast, in hertz. */
  readonly brightness: number;
  /** The strongest frequency within two semitones of the expected one, in hertz. */
  readonly pitch?: number;
}

export interface Sound {
  readonly label: string;
  readonly seconds: number;
  readonly expectedPitch?: number;
  build(trial: TrialBuilder): Wire[];
}

const energyOf = (samples: Float32Array): number => samples.reduce((sum, x) => sum + x * x, 0);

function pitchNear(samples: Float32Array, expected: number, sampleRate: number): number {
  const length = Math.round(Math.min(0.5, 100 / expected) * sampleRate);
  const windowed = samples.slice(0, length).map((x, i) => x * Math.sin((Math.PI * i) / length) ** 2);
  let best = { hertz: 0, power: 0 };
  for (let cents = -200; cents <= 200; cents += 2) {
    const hertz = expected * 2 ** (cents / 1200);
    // Goertzel's recurrence.
    const coefficient = 2 * Math.cos((2 * Math.PI * hertz) / sampleRate);
    let [y1, y2] = [0, 0];
    for (const x of windowed) {
      const y = x + coefficient * y1 - y2;
      y2 = y1;
      y1 = y;
    }
    const power = y1 * y1 + y2 * y2 - coefficient * y1 * y2;
    if (power > best.power) best = { hertz, power };
  }
  return best.hertz;
}

function characterOf([left, right]: Float32Array[], sampleRate: number, expectedPitch?: number): Character {
  const total = energyOf(left) + energyOf(right);
  const timeOfLast = (share: number): number => {
    let frame = left.length;
    for (let rest = 0; rest < share * total; rest += left[frame] ** 2 + right[frame] ** 2) frame--;
    return frame / sampleRate;
  };
  const change = [left, right].reduce((sum, side) => sum + energyOf(side.map((x, i) => x - (side[i - 1] ?? 0))), 0);
  const rounded = (value: number): number => Number(value.toPrecision(5));
  return {
    left: rounded(10 * Math.log10(energyOf(left))),
    right: rounded(10 * Math.log10(energyOf(right))),
    earlyDecay: rounded(timeOfLast(0.1)),
    lateDecay: rounded(timeOfLast(0.001)),
    brightness: rounded((Math.asin(Math.sqrt(change / total) / 2) * sampleRate) / Math.PI),
    pitch: expectedPitch && rounded(pitchNear(left, expectedPitch, sampleRate)),
  };
}

/** Renders a stereo sound, and measures it. */
export async function measure(sound: Sound, renderer: Renderer, settings: Settings): Promise<Character> {
  const trial = buildTrial(settings, Math.round(sound.seconds * settings.sampleRate), (t) => {
    for (const side of sound.build(t)) t.observe(side, undefined, false);
  });
  const [outcome] = await renderTrials(renderer, [trial], settings);
  if (outcome.fault !== undefined) throw new Error(`${sound.label}: ${outcome.fault}`);
  const sides = outcome.traces.map(({ values }) => Float32Array.from(values));
  return characterOf(sides, settings.sampleRate, sound.expectedPitch);
}

/** How far apart two sounds may be. Decay and brightness are ratios. */
export interface Likeness {
  readonly decibels: number;
  readonly decay: number;
  readonly brightness: number;
  readonly cents?: number;
}

/** Names each measure in which `ours` is too far from `original`. */
export function differences(original: Character, ours: Character, allowed: Likeness): string[] {
  const ratios = {
    earlyDecay: allowed.decay,
    lateDecay: allowed.decay,
    brightness: allowed.brightness,
    pitch: 2 ** ((allowed.cents ?? 0) / 1200),
  };
  const isNear = (name: keyof Character, [a = 1, b = 1]: (number | undefined)[]): boolean =>
    name === 'left' || name === 'right' ? Math.abs(a - b) <= allowed.decibels : Math.max(a / b, b / a) <= ratios[name];
  return (Object.keys(original) as (keyof Character)[])
    .filter((name) => !isNear(name, [original[name], ours[name]]))
    .map((name) => `${name} is ${ours[name]}, and the original's ${original[name]}`);
}
