'use dsp';

// Second-order filters that are tuned in hertz.
import {
  cos,
  f32,
  f64,
  type i32,
  max,
  onBlock,
  pow,
  type Signal,
  signal,
  tan,
  type UGen,
  ugen,
  unit,
} from '../../../core/dsp/index.ts';
import { filterCoefficients } from '../../parts/ramps.ts';
import { feedback, history, twoPoles } from './parts.ts';

/** Where a filter has both its zeros: 1 for Nyquist, which passes the lows, and -1 for 0 Hz. */
type Zeros = 1 | -1;

/** Second-order Butterworth by the bilinear transform. */
function butterworth(zeros: Zeros): UGen {
  return ugen({
    inputs: { in: signal(), freq: 440 },
    setup({ in: x, freq }) {
      const [a0, b1, b2] = filterCoefficients([freq], () => {
        const warped = tan(freq * unit.radiansPerSample * 0.5);
        const c = zeros === 1 ? 1 / warped : warped;
        const damping = c * f32(Math.SQRT2);
        const gain = 1 / (1 + damping + c * c);
        return [gain, -2 * zeros * (1 - c * c) * gain, -(1 - damping + c * c) * gain];
      });
      const poles = twoPoles();
      return () => {
        const [y0, y1, y2] = poles(x, b1, b2);
        return a0 * (y0 + 2 * zeros * y1 + y2);
      };
    },
  });
}

export const LPF = butterworth(1);
export const HPF = butterworth(-1);

/** A resonant low- or high-pass; `rq` is its bandwidth over its frequency. */
function resonant(zeros: Zeros): UGen {
  return ugen({
    inputs: { in: signal(), freq: 440, rq: 1 },
    setup({ in: x, freq, rq }) {
      const [a0, b1, b2] = filterCoefficients([freq, rq], () => {
        const angle = freq * unit.radiansPerSample;
        const d = tan(angle * max(0.001, rq) * 0.5);
        const c = (1 - d) / (1 + d);
        const tuning = (1 + c) * cos(angle);
        return [(1 + c - zeros * tuning) * 0.25, tuning, -c];
      });
      const poles = twoPoles();
      return () => {
        const [y0, y1, y2] = poles(a0 * x, b1, b2);
        return y0 + 2 * zeros * y1 + y2;
      };
    },
  });
}

export const RLPF = resonant(1);
export const RHPF = resonant(-1);

/** The gain and feedback of a Butterworth band-pass, whose peak is at `level`. */
function bandPass(freq: f32, rq: f32, level: f64): [f64, f64, f64] {
  const angle = freq * unit.radiansPerSample;
  const c = 1 / tan(rq * angle * 0.5);
  const gain = 1 / (1 + c);
  return [gain * level, c * (2 * cos(angle)) * gain, (1 - c) * gain];
}

export const BPF = ugen({
  inputs: { in: signal(), freq: 440, rq: 1 },
  setup({ in: x, freq, rq }) {
    const [a0, b1, b2] = filterCoefficients([freq, rq], () => bandPass(freq, rq, 1));
    const poles = twoPoles();
    return () => {
      const [y0, , y2] = poles(x, b1, b2);
      return a0 * (y0 - y2);
    };
  },
});

/** The input plus as much of a band as brings that to `db`. */
export const MidEQ = ugen({
  inputs: { in: signal(), freq: 440, rq: 1, db: 0 },
  setup({ in: x, freq, rq, db }) {
    const [a0, b1, b2] = filterCoefficients([freq, rq, db], () => bandPass(freq, rq, pow(10, db * 0.05) - 1), true);
    const poles = twoPoles();
    return () => {
      const [y0, , y2] = poles(x, b1, b2);
      return unit.isStarting ? x : x + a0 * (y0 - y2);
    };
  },
});

/** A Butterworth band-reject. */
export const BRF = ugen({
  inputs: { in: signal(), freq: 440, rq: 1 },
  setup({ in: x, freq, rq }) {
    const [a0, b1, b2] = filterCoefficients([freq, rq], () => {
      const angle = freq * unit.radiansPerSample;
      const c = tan(rq * angle * 0.5);
      const gain = 1 / (1 + c);
      return [gain, 2 * cos(angle) * gain, (c - 1) * gain];
    });
    const poles = twoPoles();
    return () => {
      const [y0, y1, y2] = poles(x, b1, b2);
      return a0 * (y0 + y2) - b1 * y1;
    };
  },
});

/** A filter with a pair of roots at `radius`, those of 1 - b1 z⁻¹ - b2 z⁻². */
function rootPair(make: (x: Signal, b1: Signal, b2: Signal) => () => f64): UGen {
  return ugen({
    inputs: { in: signal(), freq: 440, radius: 0.8 },
    setup({ in: x, freq, radius }) {
      const place = (): [f64, f64] => [2 * radius * cos(freq * unit.radiansPerSample), f64(-(radius * radius))];
      return make(x, ...filterCoefficients([freq, radius], place, true));
    },
  });
}

export const TwoPole = rootPair((x, b1, b2) => {
  const poles = twoPoles();
  return () => poles(x, b1, b2)[0];
});

export const TwoZero = rootPair((x, b1, b2) => {
  const recent = history(0);
  return () => {
    const [x0, x1, x2] = recent(x);
    return x0 - b1 * x1 - b2 * x2;
  };
});

/** y = x + b1 (y1 - x1) + b2 (y2 - x2). In each three samples of a block, scsynth takes y2, y3 and y1 for that y2. */
export const APF = rootPair((x, b1, b2) => {
  const recent = history(0);
  const [y1, y2] = [feedback(f64(0)), feedback(f64(0))];
  let y3: f64 = 0;
  let turn: i32 = 0;
  onBlock(() => {
    turn = 0;
  });
  return () => {
    const [x0, x1, x2] = recent(x);
    const older = turn === 0 ? y2.value : turn === 1 ? y3 : y1.value;
    const y0 = x0 + b1 * (y1.value - x1) + b2 * (older - x2);
    turn = turn === 2 || unit.sampleIndex >= unit.frames - (unit.frames % 3) ? 0 : turn + 1;
    y3 = y2.value;
    y2.value = y1.value;
    y1.value = y0;
    return y0;
  };
});
