'use dsp';

// Bowed strings. In each sample, friction decides how much of the difference between bow and string the string takes up.
import { abs, derived, f32, filterMemory, flushDenormal, max, type Signal, sqrt, times, ugen } from '../../public.ts';
import { dispersion, groupDelay, releaseOf, type Stiffness, waveguide } from './waveguide.ts';

const audio = { rates: ['ar'], first: 'none' } as const;
const bow = { freq: 440, velb: 0.5, force: 1, gate: 1, pos: 0.14, release: 0.1, c1: 1 };

/** The bow holds up to a difference of `force`, and lets go by twice that. */
export const DWGBowedSimple = ugen({
  ...audio,
  inputs: { ...bow, c3: 30 },
  setup({ velb, force, gate, release, ...tuning }) {
    const [string, fade] = [waveguide(tuning), releaseOf(gate, release)];
    return () => {
      const lag = velb - string.velocity();
      return fade(string.step(lag * (abs(lag) < force ? 1 : max(0, 1 - (abs(lag) - force) / force)))[0]);
    };
  },
});

/** Friction falls from STATIC towards SLIDING along a hyperbola, and is halfway there at a speed of KNEE. */
const [STATIC, SLIDING, KNEE] = [0.8, 0.3, 0.2];

/**
 * Makes McIntyre and Woodhouse's bow (1979), which stays as it is, sticking or slipping, for as long as it can. It takes
 * the string's lag behind the bow, and gives the velocity to add.
 */
function hyperbolicBow(force: Signal, impedance: Signal): (lag: f32) => f32 {
  /** The direction in which the string slips, or zero. */
  let slipping: f32 = 0;
  return (lag: f32): f32 => {
    const load = 2 * impedance;
    /** Where the string's load line meets the friction curve. If it cannot slip that way, this is not above zero. */
    const slipSpeed = (way: f32): f32 => {
      const [b, c] = [load * (way * lag + KNEE) + force * SLIDING, KNEE * (load * way * lag + force * STATIC)];
      return (sqrt(b * b - 4 * load * c) - b) / (2 * load);
    };
    const canStick = STATIC * force >= abs(load * lag);
    const first = slipping !== 0 ? slipping : lag > 0 ? f32(-1) : 1;
    const [onwards, backwards] = [slipSpeed(first), slipSpeed(-first)];
    if (canStick && !(slipping !== 0 && onwards > 0)) {
      slipping = 0;
      return lag;
    }
    if (!(onwards > 0 || backwards > 0)) return 0;
    slipping = onwards > 0 ? first : -first;
    return lag + slipping * (onwards > 0 ? onwards : backwards);
  };
}

const DC_POLE = 0.995;

/** A bow pushes one way, so its string needs a high-pass. */
function withoutDC({ delay, filter }: Stiffness = { delay: 0, filter: (x) => x }): Stiffness {
  const [x1, y] = times(2, () => filterMemory(f32(0), flushDenormal));
  return {
    delay,
    filter(input: f32): f32 {
      const x = filter(input);
      [y.value, x1.value] = [((1 + DC_POLE) / 2) * (x - x1.value) + DC_POLE * y.value, x];
      return y.value;
    },
  };
}

const stiffBow = { ...bow, c3: 3, impZ: 0.55, fB: 2 };

export const DWGBowed = ugen({
  ...audio,
  inputs: stiffBow,
  setup({ velb, force, gate, release, impZ, fB, ...tuning }) {
    const string = waveguide(tuning, withoutDC(dispersion(tuning.freq, fB, groupDelay)));
    const [grip, fade] = [hyperbolicBow(force, impZ), releaseOf(gate, release)];
    return () => fade(string.step(grip(velb - string.velocity()))[0]);
  },
});

/** The string also twists, `mistune` times as fast. The two motions share the bow by their impedances. */
export const DWGBowedTor = ugen({
  ...audio,
  inputs: { ...stiffBow, mistune: 5.2, c1tor: 1, c3tor: 3000, iZtor: 1.8 },
  setup({ velb, force, gate, release, impZ, fB, mistune, c1tor, c3tor, iZtor, ...tuning }) {
    const [freq, impedance] = derived([tuning.freq, mistune, impZ, iZtor], () => [
      tuning.freq * mistune,
      (impZ * iZtor) / (impZ + iZtor),
    ]);
    const sway = waveguide(tuning, withoutDC(dispersion(tuning.freq, fB, groupDelay)));
    const twist = waveguide({ freq, pos: tuning.pos, c1: c1tor, c3: c3tor }, withoutDC());
    const [grip, fade] = [hyperbolicBow(force, impedance), releaseOf(gate, release)];
    return () => {
      const push = grip(velb - (sway.velocity() + twist.velocity()));
      return fade(sway.step(push * (impedance / impZ))[0] + twist.step(push * (impedance / iZtor))[0]);
    };
  },
});
