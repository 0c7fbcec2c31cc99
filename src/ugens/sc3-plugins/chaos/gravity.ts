'use dsp';

// A particle in a square, among fixed masses. The sound is its squared distance from the centre.
import {
  abs,
  atan2,
  bufferAt,
  clip,
  type Field,
  f32,
  f64,
  fold,
  type Inputs,
  i32,
  min,
  onBlock,
  perBlock,
  sqrt,
  TWO_PI,
  times,
  ugen,
  variableLike,
} from '../../public.ts';
import { compass, DIRECTIONS } from './compass.ts';
import { assign, bounce, bounceOutside } from './parts.ts';

const inputs = { reset: 0, rate: 0.1, newx: 0, newy: 0, bufnum: -1 };
const GRAVITY = 0.0001;

/** Its place and its velocity. A reset puts it down at rest. */
function particle({ reset, newx, newy }: Inputs<typeof inputs>): Field[] {
  const state = times(4, () => variableLike(f32(0)));
  onBlock(() => {
    if (i32(reset) !== 0) assign(state, [clip(newx, -0.99, 0.99), clip(newy, -0.99, 0.99), 0, 0]);
  });
  return state;
}

/** The cells of a grid of three by three, but for its centre. */
const CELLS = [0, 1, 2, 3, 5, 6, 7, 8];

/** The force grows with the square of the distance. A buffer of nine samples gives the masses. */
export const GravityGrid = ugen({
  rates: ['ar'],
  inputs,
  first: 'none',
  setup(given) {
    const [x, y, vx, vy] = particle(given);
    const number = given.bufnum;
    const masses = perBlock(() => {
      const { data } = bufferAt(number);
      return CELLS.map((cell) => (i32(number) >= 0 && data.length === 9 ? data[cell] : 1));
    });
    return () => {
      const [ax, ay] = CELLS.reduce(
        ([sumX, sumY], cell, index) => {
          const [dx, dy] = [x.value - ((cell % 3) - 1), 1 - Math.floor(cell / 3) - y.value];
          const pull: f32 = masses[index] * f64(GRAVITY) * sqrt(dx * dx + dy * dy);
          return [sumX + pull * dx, sumY + pull * dy];
        },
        [f32(0), f32(0)],
      );
      assign([vx, vy], [vx.value + ax, vy.value + ay]);
      // The original bounces y wherever it is.
      assign([x, y], [bounceOutside(x.value + given.rate * vx.value), bounce(y.value + given.rate * vy.value)]);
      return (x.value <= -1e-7 ? f32(-0.5) : 0.5) * (y.value * y.value + x.value * x.value);
    };
  },
});

const MOST_MASSES = 1024;

/** A distance along one axis, kept from zero. */
function apart(distance: f32): f32 {
  if (!(f64(abs(distance)) < 0.01)) return distance;
  return f64(distance) > -0.00001 ? 0.01 : -0.01;
}

const reflect = (x: f32): f32 => (abs(x) > 1 ? fold(x, -1, 1) : x);

/** An inverse square law. The buffer has x, y and mass for each body, and the first x is also their number. */
export const GravityGrid2 = ugen({
  rates: ['ar'],
  inputs,
  first: 'none',
  setup(given) {
    const [x, y, vx, vy] = particle(given);
    const number = given.bufnum;
    const bodies = perBlock(() => bufferAt(number).data);
    return () => {
      let ax: f32 = 0;
      let ay: f32 = 0;
      const count = min(i32(bodies[0] + 0.001), MOST_MASSES);
      for (let body: i32 = 0; body < count; body++) {
        const [dx, dy] = [apart(x.value - bodies[3 * body]), apart(bodies[3 * body + 1] - y.value)];
        const direction = i32((atan2(dy, dx) / f64(TWO_PI)) * (DIRECTIONS - 0.001) + DIRECTIONS / 2);
        const pull: f32 = bodies[3 * body + 2] * f64(GRAVITY) * (f64(1) / (dx * dx + dy * dy));
        ax += pull * compass[2 * direction];
        ay += pull * compass[2 * direction + 1];
      }
      assign([vx, vy], [reflect(vx.value + ax), reflect(vy.value + ay)]);
      assign([x, y], [reflect(x.value + given.rate * vx.value), reflect(y.value + given.rate * vy.value)]);
      return (y.value * y.value + x.value * x.value) * 2 - 1;
    };
  },
});
