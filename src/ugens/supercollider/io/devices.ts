'use dsp';

// The mouse and the keyboard. There is no screen to read: commands move them.
import {
  Area,
  type f32,
  i32,
  perBlock,
  pow,
  type Sample,
  type Signal,
  type UGen,
  ugen,
} from '../../../core/dsp/index.ts';
import { KEY_COUNT, World } from '../../../core/memory/layout.ts';
import { decayPerSample } from '../../parts/decay.ts';
import { flush } from '../../parts/math.ts';
import { derived } from '../../parts/ramps.ts';

const devices = new Area('the mouse and keyboard', 0);
const mouse = (field: number): f32 => devices.floats(World.mouse, 3)[field];

/** Smooths `target` over `lag` seconds. A new lag takes effect a block later, so the first value is not smoothed. */
function lagging(target: () => f32, lag: Signal): Sample {
  const [nextFeedback] = derived([lag], () => [decayPerSample(lag)]);
  let feedback: f32 = 0;
  let level: f32 = 0;
  return () => {
    const goal = target();
    const y = goal + feedback * (level - goal);
    [level, feedback] = [flush(y), nextFeedback];
    return y;
  };
}

/** A `warp` of 0 is linear, and any other exponential. */
function mouseAxis(field: number): UGen {
  return ugen({
    rates: ['kr'],
    inputs: { minval: 0, maxval: 1, warp: 0, lag: 0.2 },
    setup({ minval, maxval, warp, lag }) {
      const position = perBlock(() => mouse(field));
      const [target] = derived([position, minval, maxval, warp], () => [
        warp === 0 ? (maxval - minval) * position + minval : pow(maxval / minval, position) * minval,
      ]);
      return lagging(() => target, lag);
    },
  });
}

export const MouseX = mouseAxis(0);
export const MouseY = mouseAxis(1);

export const MouseButton = ugen({
  rates: ['kr'],
  inputs: { minval: 0, maxval: 1, lag: 0.2 },
  setup: ({ minval, maxval, lag }) => lagging(() => (mouse(2) > 0 ? maxval : minval), lag),
});

function isKeyDown(keycode: f32): boolean {
  const key = i32(keycode) & (KEY_COUNT - 1);
  return ((devices.ints(World.keys, KEY_COUNT / 32)[key >> 5] >> (key & 31)) & 1) === 1;
}

export const KeyState = ugen({
  rates: ['kr'],
  inputs: { keycode: 0, minval: 0, maxval: 1, lag: 0.2 },
  setup: ({ keycode, minval, maxval, lag }) => lagging(() => (isKeyDown(keycode) ? maxval : minval), lag),
});
