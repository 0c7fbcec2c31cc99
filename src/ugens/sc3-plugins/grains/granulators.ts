'use dsp';

// Each sound under each window, in one channel or in four.
import {
  f32,
  floats,
  i32,
  isSignal,
  max,
  min,
  onBlock,
  pull,
  records,
  risingEdge,
  routine,
  type Sample,
  signal,
  times,
  type UGen,
  ugen,
  unit,
  warnOnce,
} from '../../public.ts';
import {
  ambisonic,
  blended,
  drawn,
  type Given,
  type Grain,
  hann,
  LEAST_LENGTH,
  live,
  modulatedSine,
  mono,
  type Part,
  sampled,
  sine,
} from './parts.ts';

const MOST_GRAINS = 511;

const timing = { trigger: signal(), dur: signal(1) };

function cloud(
  given: Given,
  sound: Part<unknown, f32>,
  window: Part<unknown, f32>,
  place: Part<unknown, f32[]>,
): Sample {
  const grains = records(MOST_GRAINS, { age: i32, end: i32, ...sound.fields, ...window.fields, ...place.fields });
  const mixes = times(unit.outputs, () => floats(unit.blockSize));
  const rises = risingEdge();
  const settings = place === ambisonic ? { ...given, wComp: f32(given.wComp) } : given;
  const warnOfExcess = warnOnce('too many grains');
  let count: i32 = 0;

  /** Adds a grain to the mix from one sample of the block to before another, and gives whether it lasts beyond that. */
  const play = routine((index: i32, from: i32, to: i32): i32 => {
    const grain = grains[index] as Grain;
    const { age, end } = grain;
    const [soundAt, levelAt, gainsAt] = [sound.play(grain), window.play(grain), place.play(grain)];
    const length = min(to - from, end - age);
    for (let at: i32 = 0; at < length; at++) {
      const y = levelAt(age + at) * soundAt(age + at);
      const gains = gainsAt(age + at);
      for (const [channel, mix] of mixes.entries()) mix[from + at] += y * gains[channel];
    }
    grain.age = age + length;
    return age + length < end ? 1 : 0;
  });
  const blockEnd = (): number => (unit.isStarting ? 1 : unit.blockSize);

  const addGrain = (): void => {
    if (count >= grains.length) {
      warnOfExcess();
      return;
    }
    const length = pull(given.dur) * unit.sampleRate;
    const parts = [sound, window, place].map(({ start }) => start(settings, length));
    grains[count] = { age: 0, end: i32(max(length, LEAST_LENGTH)), ...parts[0], ...parts[1], ...parts[2] };
    if (grains[count].end > 0) count += play(count, unit.sampleIndex, blockEnd());
  };

  onBlock(() => {
    for (const mix of mixes) for (let at: i32 = 0; at < unit.blockSize; at++) mix[at] = 0;
    for (let index: i32 = 0; index < count; ) {
      if (play(index, 0, blockEnd()) === 1) index++;
      else grains[index] = grains[--count];
    }
    if (!isSignal(given.trigger) && rises(given.trigger)) addGrain();
  });
  return () => {
    if (isSignal(given.trigger) && rises(given.trigger)) addGrain();
    return mixes.map((mix) => mix[unit.sampleIndex] * (sound === live ? given.in : 1));
  };
}

type Declared = Readonly<Record<string, number | ReturnType<typeof signal>>>;

function granulator<Sound extends Declared, Window extends Declared, Place extends Declared>(
  sound: Part<Sound, f32>,
  window: Part<Window, f32>,
  place: Part<Place, f32[]> & { readonly outputs: number },
): UGen<typeof timing & Sound & Window & Place> {
  return ugen({
    rates: ['ar'],
    inputs: { ...timing, ...sound.inputs, ...window.inputs, ...place.inputs },
    outputs: place.outputs,
    setup: (given) => cloud(given as Given, sound, window, place),
  });
}

export const SinGrain = granulator(sine, hann, mono);
export const SinGrainB = granulator(sine, drawn, mono);
export const SinGrainI = granulator(sine, blended, mono);
export const SinGrainBF = granulator(sine, hann, ambisonic);
export const SinGrainBBF = granulator(sine, drawn, ambisonic);
export const SinGrainIBF = granulator(sine, blended, ambisonic);

export const FMGrain = granulator(modulatedSine, hann, mono);
export const FMGrainB = granulator(modulatedSine, drawn, mono);
export const FMGrainI = granulator(modulatedSine, blended, mono);
export const FMGrainBF = granulator(modulatedSine, hann, ambisonic);
export const FMGrainBBF = granulator(modulatedSine, drawn, ambisonic);
export const FMGrainIBF = granulator(modulatedSine, blended, ambisonic);

export const BufGrain = granulator(sampled, hann, mono);
export const BufGrainB = granulator(sampled, drawn, mono);
export const BufGrainI = granulator(sampled, blended, mono);
export const BufGrainBF = granulator(sampled, hann, ambisonic);
export const BufGrainBBF = granulator(sampled, drawn, ambisonic);
export const BufGrainIBF = granulator(sampled, blended, ambisonic);

export const InGrain = granulator(live, hann, mono);
export const InGrainB = granulator(live, drawn, mono);
export const InGrainI = granulator(live, blended, mono);
export const InGrainBF = granulator(live, hann, ambisonic);
export const InGrainBBF = granulator(live, drawn, ambisonic);
export const InGrainIBF = granulator(live, blended, ambisonic);
