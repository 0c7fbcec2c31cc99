// Routines that sum partials. Positions advance by addition, as in scsynth, which decides the last bit.
import { scaleToPeak } from './edit.ts';
import { type BufferGenerator, copySamples, inSlices, monoSamples, type Steps } from './generator.ts';

const Flag = { normalize: 1, wavetable: 2, clear: 4 } as const;

/** `amplitude * shape(x) + offset`, as x runs from `start` over `span`. */
interface Component {
  readonly amplitude: number;
  readonly offset: number;
  readonly start: number;
  readonly span: number;
  shape(x: number): number;
}

function sine(cycles: number, amplitude = 0, phase = 0): Component {
  return { amplitude, offset: 0, start: phase, span: cycles * 2 * Math.PI, shape: Math.sin };
}

/** Shifted so that it maps 0 to 0. */
function chebyshev(order: number, amplitude: number): Component {
  const offset = -amplitude * Math.cos(order * (Math.PI / 2));
  return { amplitude, offset, start: -1, span: 2, shape: (x) => Math.cos(order * Math.acos(Math.min(x, 1))) };
}

function addComponent(samples: Float32Array, component: Component, isWavetable: boolean): Steps {
  const { amplitude, offset, shape } = component;
  const width = isWavetable ? 2 : 1;
  const step = component.span / Math.floor(samples.length / width);
  let position = component.start;
  return inSlices(samples.length, (start, end) => {
    let x = position;
    let value = amplitude * shape(x) + offset;
    for (let i = start; i < end; i += width) {
      x += step;
      const next = amplitude * shape(x) + offset;
      samples[i] += isWavetable ? 2 * value - next : value;
      if (isWavetable) samples[i + 1] += next - value;
      value = next;
    }
    position = x;
  });
}

/** After the flags, each `arity` values make one component. */
function waveGenerator(arity: number, component: (values: number[], number: number) => Component): BufferGenerator {
  return {
    integers: 1,
    *run(target, [flags = 0, ...values]): Steps {
      const isWavetable = (flags & Flag.wavetable) !== 0;
      // Built apart, so that a playing synth never hears half of the sum.
      const sum = new Float32Array(monoSamples(target).length);
      if (!(flags & Flag.clear)) yield* copySamples(target.samples, sum);
      for (let at = 0; at < values.length; at += arity) {
        const next = component(values.slice(at, at + arity), at / arity + 1);
        if (next.amplitude !== 0) yield* addComponent(sum, next, isWavetable);
      }
      if (flags & Flag.normalize) yield* scaleToPeak(sum, 1, isWavetable);
      yield* copySamples(sum, target.samples);
    },
  };
}

export const sine1 = waveGenerator(1, ([amplitude], number) => sine(number, amplitude));
export const sine2 = waveGenerator(2, ([cycles, amplitude]) => sine(cycles, amplitude));
export const sine3 = waveGenerator(3, ([cycles, amplitude, phase]) => sine(cycles, amplitude, phase));
export const cheby = waveGenerator(1, ([amplitude], order) => chebyshev(order, amplitude));
