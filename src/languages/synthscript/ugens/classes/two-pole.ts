import type { StateProc, UnitClass } from '../events/unit-class.ts';
import { is } from '../events/values.ts';

/** y = gain x - a1 y1 - a2 y2 */
type Coefficients = readonly [gain: number, a1: number, a2: number];

/** The size of 1 + a1/z + a2/z² at an angle, in radians a sample. */
function denominatorAt(angle: number, a1: number, a2: number): number {
  return Math.hypot(
    1 + a1 * Math.cos(angle) + a2 * Math.cos(2 * angle),
    a1 * Math.sin(angle) + a2 * Math.sin(2 * angle),
  );
}

/** The same resonance, decay and gain at that resonance, at a rate that is 1 / `ratio` times as high. */
function atOtherRate([gain, a1, a2]: Coefficients, ratio: number): Coefficients {
  if (ratio === 1) return [gain, a1, a2];
  const discriminant = (a1 * a1) / 4 - a2;
  const isPair = discriminant < 0;
  const radius = isPair ? Math.sqrt(a2) : Math.abs(a1) / 2 + Math.sqrt(discriminant);
  if (radius === 0) return [gain, 0, 0];
  const angle = isPair ? Math.acos(Math.max(-1, Math.min(-a1 / (2 * radius), 1))) : a1 > 0 ? Math.PI : 0;
  const [moved, newAngle] = [radius ** ratio, Math.min(angle * ratio, Math.PI)];
  // Of two real poles, the weaker is left out if it is negative. A stronger one that is negative becomes a pair.
  const second = angle === 0 ? Math.max(a2 / radius, 0) ** ratio : moved;
  const [b1, b2] = [-(moved + second) * Math.cos(newAngle), moved * second];
  const before = denominatorAt(angle, a1, a2);
  return [gain * (before > 1e-12 ? denominatorAt(newAngle, b1, b2) / before : ratio), b1, b2];
}

const rectCoeffs: StateProc = {
  needs: 'an array of three numbers: the gain, a1 and a2',
  accepts: (value) => is(value, 'array') && value.numbers.length === 3,
  initial: { kind: 'array', numbers: [1, 0, 0] },
};

export const twopoleUG: UnitClass = {
  pins: { in: 'audioIn', out: 'audioOut' },
  procs: { rectCoeffs },
  ports: ['gain', 'feedback1', 'feedback2', 'level'],
  behave: (unit) => ({
    refresh() {
      const given = unit.value('rectCoeffs');
      const [gain, a1, a2] = is(given, 'array') ? given.numbers : [];
      const moved = atOtherRate([gain, a1, a2], unit.template.sampleRate / unit.network.surroundings.sampleRate);
      return { gain: moved[0], feedback1: -moved[1], feedback2: -moved[2], level: unit.gate };
    },
  }),
};
