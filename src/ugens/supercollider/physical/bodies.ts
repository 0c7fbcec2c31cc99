'use dsp';

// Point masses, moved by Euler's method. Velocities are in distance a sample.
import { abs, afterBlock, f32, f64, signal, type UGen, ugen, unit, variableLike } from '../../../core/dsp/index.ts';
import { flushDenormal } from '../../parts/decay.ts';
import { clip } from '../../parts/math.ts';
import { randomUnit } from '../../parts/random.ts';

/** The force on a mass on a damped spring, which the input pushes. */
export const Spring = ugen({
  inputs: { in: signal(), spring: 1, damp: 0 },
  setup({ in: push, spring, damp }) {
    const tick = f32(unit.sampleDur);
    let position: f32 = 0;
    let velocity: f32 = 0;
    afterBlock(() => {
      [position, velocity] = [flushDenormal(position), flushDenormal(velocity)];
    });
    return () => {
      const force = push * tick - position * (spring * tick);
      velocity = (force + velocity) * (1 - damp);
      position += velocity;
      return force * f32(unit.sampleRate);
    };
  },
});

interface BallModel {
  readonly gravity: number;
  /** The type of its height. */
  readonly precision: (value: number) => number;
  /** How fast friction draws it to the floor, a second. */
  readonly grip: number;
  /** The most that chance adds to a bounce, as a share of gravity. */
  readonly scatter: number;
  readonly gives: 'height' | 'impacts';
}

/** A ball that bounces on a floor, whose height is the input. Near the floor friction holds it. */
function ball({ gravity, precision, grip, scatter, gives }: BallModel): UGen {
  return ugen({
    inputs: { in: signal(), g: gravity, damp: 0, friction: 0.01 },
    setup({ in: floor, g, damp, friction }) {
      const tick = f32(unit.sampleDur);
      const height = variableLike(precision(floor));
      let velocity: f32 = 0;
      let lastFloor: f32 = floor;
      return () => {
        const [fall, reach] = [tick * g, friction * g];
        velocity -= fall;
        height.value += velocity;
        const clearance = height.value - floor;
        const closing = clip(floor - lastFloor, -1000 * tick, 1000 * tick) - velocity;
        lastFloor = floor;
        let impact: f32 = 0;
        if (abs(clearance) < reach && abs(clearance) < f64(reach) * 0.005) {
          velocity = 0;
          height.value = precision(floor) + fall;
        } else if (abs(clearance) < reach) {
          velocity += closing * (tick * grip);
          height.value -= clearance * (tick * grip);
        } else if (clearance <= 0) {
          height.value = floor - clearance;
          impact = closing * (1 - damp);
          velocity = impact + randomUnit() * scatter * g;
        }
        return gives === 'height' ? height.value : impact;
      };
    },
  });
}

export const Ball = ball({ gravity: 1, precision: f32, grip: 1000, scatter: 0.00005, gives: 'height' });
export const TBall = ball({ gravity: 10, precision: f64, grip: 10000, scatter: 0.001, gives: 'impacts' });
