'use dsp';

// An echo on worn tape. Each repeat is darker and softer at its peaks, and a change of time bends the pitch.
import { delayLine, f64, onePole, signal, TWO_PI, ugen, unit } from 'tssynth/ugen';

const LONGEST_SECONDS = 2;

/** The pole of a low-pass with this cutoff. */
const poleAt = (hertz) => Math.exp(-TWO_PI * hertz * unit.sampleDur);

/** Makes a slow sine. */
function wobble(hertz) {
  let phase = Math.random();
  return () => {
    phase = (phase + hertz * unit.sampleDur) % 1;
    return Math.sin(TWO_PI * phase);
  };
}

export const TapeEcho = ugen({
  rates: ['ar'],
  /** `time` is in seconds. Past 1, `repeats` makes the tape howl. */
  inputs: { in: signal(), time: 0.35, repeats: 0.6, wear: 0.3, mix: 0.4 },
  setup({ in: x, time, repeats, wear, mix }) {
    const tape = delayLine(LONGEST_SECONDS * unit.sampleRate);
    const [treble, bass] = [onePole(poleAt(3500)), onePole(poleAt(90))];
    const [wow, flutter] = [wobble(0.7), wobble(6.3)];
    let seconds = f64(time);
    return () => {
      // The motor takes a while to reach a new speed.
      seconds += (time - seconds) * 5 * unit.sampleDur;
      const drift = wear * (0.002 * wow() + 0.0002 * flutter());
      const played = treble(tape.read((seconds + drift) * unit.sampleRate, 4));
      const echo = played - bass(played);
      tape.write(Math.tanh(x + repeats * echo));
      return x + mix * echo;
    };
  },
});
