'use dsp';

import {
  afterBlock,
  delayLine,
  f32,
  f64,
  floor,
  flushDenormal,
  hasChanged,
  i32,
  max,
  perBlock,
  signal,
  times,
  ugen,
  unit,
  unsigned,
} from '../../public.ts';

/** The samples over which the offset fades. */
const FADE = 2000;

/** A feedback delay that jumps to a new time, and adds a fading offset to hide the step. */
export const SwitchDelay = ugen({
  rates: ['ar'],
  inputs: { in: signal(), drylevel: 1, wetlevel: 1, delaytime: 1, delayfactor: 0.7, maxdelaytime: 20 },
  first: 'none',
  setup({ in: x, drylevel, wetlevel, delaytime, delayfactor, maxdelaytime }) {
    const length = max(i32(maxdelaytime * unit.sampleRate), 1);
    const line = delayLine(length);
    // The original's ring has unsigned indices, which decide where a delay that is too long lands.
    const before = (index: i32, distance: i32): i32 => {
      const place = unsigned(index - distance + length);
      return i32(place - length * floor(place / length));
    };
    const wanted = (): i32 => i32(delaytime * unit.sampleRate);
    let writeAt: i32 = 0;
    const delayTo = (index: i32): i32 => (index < writeAt ? writeAt - index : writeAt - index + length);
    const [delay, doubled] = times(2, (twice) =>
      perBlock(() => {
        const readAt = before(writeAt, wanted());
        return delayTo(twice === 0 ? readAt : before(readAt, wanted()));
      }),
    );
    const switches = hasChanged(perBlock(wanted));
    let echo: f32 = 0;
    let step: f32 = 0;
    let offset: f32 = 0;
    let fadeLeft: i32 = 0;
    afterBlock(() => {
      writeAt = (writeAt + unit.blockSize) % length;
    });
    return () => {
      const late = line.read(delay);
      if (switches && unit.sampleIndex === 0) {
        // The original measures the step a whole delay too early.
        step = late + offset - line.read(doubled);
        [offset, fadeLeft] = [step, FADE];
      }
      line.write(flushDenormal(x + echo * delayfactor));
      echo = late + offset;
      if (fadeLeft > 0) offset = --fadeLeft > 0 ? step * f32(f64(fadeLeft) / FADE) : 0;
      return x * drylevel + echo * wetlevel;
    };
  },
});
