import { describe, expect, test } from 'vitest';
import { createBell } from '../../../../src/hosts/node/audio/bell.ts';
import { DeviceDriver } from '../../../../src/hosts/node/audio/device-driver.ts';
import { createFrameRing, FrameRing, QUANTUM } from '../../../../src/hosts/node/audio/frame-ring.ts';
import { SilentDriver } from '../../../../src/hosts/node/audio/silent-driver.ts';
import { WallClock } from '../../../../src/hosts/node/audio/wall-clock.ts';

const RATE = 48000;
const PERIOD = 256;
const NO_SOUND = new Float32Array(0);

/** A device whose crystal is off, and threads that serve each of its periods a random while late. */
class Simulation {
  /** When the device takes its next period. */
  time = 1000;
  /** In samples: how far the times that the engine gave its blocks are from the times at which they were taken. */
  worstError = 0;
  readonly driver: DeviceDriver;
  private now = 0;
  private seed = 1;
  private readonly ring: FrameRing;
  private readonly stamps: number[] = [];

  constructor() {
    const shared = createFrameRing(0, 0, QUANTUM, createBell());
    this.ring = new FrameRing(shared);
    this.ring.period = PERIOD;
    this.driver = new DeviceDriver(shared, RATE, Infinity, () => this.now);
  }

  run(seconds: number, partsPerMillion: (time: number) => number, engineRuns = true) {
    this.worstError = 0;
    for (const end = this.time + seconds; this.time < end; ) {
      const frameTime = 1 / (RATE * (1 + partsPerMillion(this.time) / 1e6));
      this.seed = (this.seed * 48271) % 0x7fffffff;
      this.now = this.time + 0.004 * (this.seed / 0x7fffffff) ** 4;
      for (let frame = 0; frame < PERIOD; frame += QUANTUM) {
        this.ring.exchange([], [], this.now);
        const stamp = this.stamps.shift() ?? this.time + frame * frameTime;
        this.worstError = Math.max(this.worstError, Math.abs(stamp - this.time - frame * frameTime) * RATE);
      }
      for (let blocks = engineRuns ? this.driver.demand() : 0; blocks > 0; blocks--) {
        this.stamps.push(this.driver.blockTime);
        this.driver.writeOutput(NO_SOUND);
      }
      this.time += PERIOD * frameTime;
    }
    return this.worstError;
  }
}

describe("a device's clock", () => {
  test.each([-300, 100])('keeps time tags within a sample for an hour, at %i ppm and drifting', (offset) => {
    const simulation = new Simulation();
    // Uncorrected, 100 ppm would come to 17,000 samples.
    const warmingUp = (time: number) => offset + 5 * Math.sin(time / 600);
    simulation.run(10, warmingUp);
    expect(simulation.run(3600, warmingUp)).toBeLessThan(1);
    expect(1 / simulation.driver.secondsPerFrame).toBeCloseTo(RATE * (1 + warmingUp(simulation.time) / 1e6), 1);
    expect(simulation.driver.dropouts).toBe(0);
  });

  test('is right straight after the engine has been held up', () => {
    const simulation = new Simulation();
    simulation.run(10, () => 50);
    simulation.run(0.1, () => 50, false);
    expect(simulation.run(1, () => 50)).toBeLessThan(1);
    expect(simulation.driver.dropouts).toBe(1);
  });

  test('is right within a second after the device has lost time, which counts as a dropout', () => {
    const simulation = new Simulation();
    simulation.run(10, () => 50);
    simulation.time += 0.05;
    simulation.run(1, () => 50);
    expect(simulation.run(5, () => 50)).toBeLessThan(1);
    expect(simulation.driver.dropouts).toBe(1);
  });
});

test('the silent clock makes up for a short delay, and skips a long one', () => {
  let now = 5;
  const driver = new SilentDriver(RATE, 64, PERIOD, () => now);
  const framesAt = (time: number) => {
    now = time;
    let frames = 0;
    for (let blocks = driver.demand(); blocks > 0; blocks = driver.demand()) {
      for (; blocks > 0; blocks--, frames += 64) driver.writeOutput();
    }
    return frames;
  };
  expect([framesAt(5), framesAt(5.001), framesAt(5.05), driver.dropouts]).toEqual([PERIOD, 0, 9 * PERIOD, 0]);
  expect([framesAt(60), driver.dropouts]).toEqual([PERIOD, 1]);
  expect(driver.blockTime).toBeCloseTo(60 + PERIOD / RATE, 9);
});

test('the time of day is followed when it is set, but not when the thread is only paused', () => {
  let [time, pause, shift] = [0, 0, 0];
  const steady = () => {
    time += pause;
    return time;
  };
  const clock = new WallClock(steady, () => Math.floor(1000 * (100.0007 + time + shift)) / 1000, 100.0007);
  for (pause of [0.00001, 0.5]) clock.check();
  expect(clock.offset).toBe(100.0007);
  [pause, shift] = [0.00001, -30];
  clock.check();
  expect(clock.offset).toBeCloseTo(70, 2);
});
