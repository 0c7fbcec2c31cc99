'use dsp';

import { f32, f64, floats, floor, flushDenormal, i32, onBlock, signal, ugen, unit, unsigned } from '../../public.ts';

/** The samples over which the offset fades. */
const FADE = 2000;

/** A feedback delay that jumps to a new time, and adds a fading offset to hide the step. */
export const SwitchDelay = ugen({
  rates: ['ar'],
  inputs: { in: signal(), drylevel: 1, wetlevel: 1, delaytime: 1, delayfactor: 0.7, maxdelaytime: 20 },
  first: 'none',
  setup({ in: x, drylevel, wetlevel, delaytime, delayfactor, maxdelaytime }) {
    const line = floats(i32(maxdelaytime * unit.sampleRate));
    const following = (index: i32): i32 => (index + 1 === line.length ? 0 : index + 1);
    // Unsigned, which decides where a delay that is too long lands.
    const before = (index: i32, distance: i32): i32 => {
      const place = unsigned(index - distance + line.length);
      return i32(place - line.length * floor(place / line.length));
    };
    const wanted = (): i32 => i32(delaytime * unit.sampleRate);
    let delay: i32 = wanted();
    let writeAt: i32 = 0;
    let readAt: i32 = 0;
    let echo: f32 = 0;
    let step: f32 = 0;
    let offset: f32 = 0;
    let fadeLeft: i32 = 0;
    onBlock(() => {
      readAt = before(writeAt, wanted());
      if (wanted() === delay) return;
      delay = wanted();
      // The original measures the step a whole delay too early.
      step = line[readAt] + offset - line[before(readAt, delay)];
      [offset, fadeLeft] = [step, FADE];
    });
    return () => {
      const fed = flushDenormal(x + echo * delayfactor);
      echo = line[readAt] + offset;
      line[writeAt] = fed;
      [readAt, writeAt] = [following(readAt), following(writeAt)];
      if (fadeLeft > 0) offset = --fadeLeft > 0 ? step * f32(f64(fadeLeft) / FADE) : 0;
      return x * drylevel + echo * wetlevel;
    };
  },
});
