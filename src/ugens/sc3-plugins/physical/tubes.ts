'use dsp';

// Kelly and Lochbaum's tubes: a wave runs each way through each section, and a part of it turns back where two meet.
import {
  clip,
  controls,
  type DelayLine,
  f32,
  flushDenormal,
  i32,
  lerp,
  max,
  perSample,
  type Sample,
  type Signal,
  signal,
  times,
  trunc,
  ugen,
  unit,
  wrappingLine,
} from '../../public.ts';

interface Section {
  /** The waves that arrive at its right and its left end. */
  arrivals(): f32[];
  send(rightwards: f32, leftwards: f32): void;
}

/** `read` gives what leaves a line. */
function section(size: i32, read: (line: DelayLine) => f32): Section {
  const lines = times(2, () => wrappingLine(size));
  return {
    arrivals: () => lines.map(read),
    send(rightwards: f32, leftwards: f32): void {
      lines[0].write(flushDenormal(rightwards));
      lines[1].write(flushDenormal(leftwards));
    },
  };
}

/** Makes an end, which reflects the mean of the last two samples. */
function tubeEnd(loss: Signal): (x: f32) => f32 {
  let last: f32 = 0;
  return (x: f32): f32 => {
    const y = loss * 0.5 * (last + x);
    last = x;
    return y;
  };
}

/** `losses` are those of the left end, each junction and the right end. The sound is what arrives at that. */
function tube(
  input: Signal,
  sections: readonly Section[],
  reflections: readonly Signal[],
  losses: readonly Signal[],
): Sample {
  const [leftEnd, rightEnd] = [tubeEnd(losses[0]), tubeEnd(losses[sections.length])];
  return () => {
    const arrived = sections.map(({ arrivals }) => arrivals());
    const junctions = reflections.map((k, at) => {
      const [fromLeft, fromRight, loss] = [arrived[at][0], arrived[at + 1][1], losses[at + 1]];
      return [fromLeft * (1 + k) - loss * k * fromRight, fromLeft * k * loss + (1 - k) * fromRight];
    });
    const [heard] = arrived[sections.length - 1];
    const rightwards = [input + leftEnd(arrived[0][1]), ...junctions.map(([onwards]) => onwards)];
    const leftwards = [...junctions.map(([, back]) => back), rightEnd(heard)];
    for (const [at, { send }] of sections.entries()) send(rightwards[at], leftwards[at]);
    return heard;
  };
}

/** Its lengths are in samples. They and the loss are read once. */
export const TwoTube = ugen({
  rates: ['ar'],
  inputs: { input: signal(), k: 0.01, loss: 1, d1length: 100, d2length: 100 },
  first: 'none',
  setup({ input, k, loss, d1length, d2length }) {
    const sections = [d1length, d2length].map((length) => {
      const samples = max(i32(length), 1);
      return section(samples, (line) => line.read(samples));
    });
    return tube(input, sections, [k], [f32(loss), 1, f32(loss)]);
  },
});

const LINE_SIZE = 1024;

/** For n sections, `settings` has n + 1 losses, n - 1 reflections and n lengths in seconds. */
export const NTube = ugen({
  rates: ['ar'],
  inputs: { input: signal(), settings: controls },
  first: 'none',
  check: ({ inputs }) => (inputs.length < 7 ? 'needs at least two tubes' : undefined),
  setup({ input, settings }) {
    const count = Math.floor(settings.length / 3);
    // The original rounds the place that it reads as an f32, so the fraction depends on where it writes.
    let time: i32 = 0;
    const now = perSample(() => time++ & (LINE_SIZE - 1));
    const sections = settings.slice(2 * count, 3 * count).map((seconds) =>
      section(LINE_SIZE, (line) => {
        const place = f32(now + LINE_SIZE) - clip(f32(unit.sampleRate) * seconds, 0, LINE_SIZE - 1);
        const [a, b] = times(2, (offset) => line.read(now - i32(place) - offset));
        return lerp(a, b, place - trunc(place));
      }),
    );
    return tube(input, sections, settings.slice(count + 1, 2 * count), settings.slice(0, count + 1));
  },
});
