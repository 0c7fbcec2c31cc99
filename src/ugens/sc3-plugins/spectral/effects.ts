'use dsp';

import {
  chunks,
  eachChunk,
  eachFrame,
  f32,
  f64,
  floor,
  frameMemory,
  i32,
  min,
  PI,
  TWO_PI,
  ugen,
} from '../../public.ts';

/** Brings back a phase that is up to one turn outside ±π. */
function unwound(phase: f32): f32 {
  const lowered = f64(phase) > PI ? f32(f64(phase) - TWO_PI) : phase;
  return f64(lowered) < -PI ? f64(lowered) + TWO_PI : lowered;
}

/** While frozen, each bin keeps its magnitude, and its phase turns on as it last did. */
export const PV_Freeze = ugen({
  rates: ['kr'],
  inputs: { buffer: 0, freeze: 0 },
  setup({ buffer, freeze }) {
    const withMemory = frameMemory(3);
    let frames: i32 = 0;
    return eachFrame(buffer, (spectrum) =>
      withMemory(spectrum, (memory) => {
        const { data } = spectrum;
        // The first spectrum is passed over, the second gives magnitudes, and the third the phases' speeds.
        const [keepsMagnitudes, keepsSpeeds] = [freeze > 0 && frames >= 2, freeze > 0 && frames >= 3];
        frames = min(frames + 1, 3);
        eachChunk([chunks(spectrum.polar(), 2), chunks(memory.part(3), 3)], ([bin, kept]) => {
          const magnitude = keepsMagnitudes ? kept[0] : bin[0];
          const [lastPhase, speed] = [kept[1], kept[2]];
          const phase = keepsSpeeds ? unwound(lastPhase + speed) : bin[1];
          [bin[0], bin[1]] = [magnitude, phase];
          [kept[0], kept[1], kept[2]] = [magnitude, phase, keepsSpeeds ? speed : phase - lastPhase];
        });
        for (const end of [0, 1]) {
          if (keepsMagnitudes) data[end] = memory[end];
          memory[end] = data[end];
        }
      }),
    );
  },
});

/** With a tiny ratio every bin would have countless partials. */
const MOST_PARTIALS_PER_BIN = 64;

/** From the top down, adds strength / n of each bin's magnitude to the bin at n × ratio times its index. */
export const PV_SpectralEnhance = ugen({
  rates: ['kr'],
  inputs: { buffer: 0, numPartials: 8, ratio: 2, strength: 0.1 },
  setup: ({ buffer, numPartials, ratio, strength }) =>
    eachFrame(buffer, ({ polar, binCount }) => {
      const bins = polar();
      let budget: i32 = MOST_PARTIALS_PER_BIN * binCount;
      for (let source: i32 = min(i32(f32(binCount) / ratio), binCount - 1); source > 0; source--) {
        const magnitude = bins[2 * source];
        for (let n: i32 = 1; f32(n) < numPartials && budget > 0; n++) {
          const target = i32(floor(f64(f32(n * source) * ratio) + 0.5));
          if (target >= binCount) break;
          bins[2 * target] += magnitude * (strength / f32(n));
          budget--;
        }
      }
    }),
});
