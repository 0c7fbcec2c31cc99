import { describe, expect, test } from 'vitest';
import { createBell, ringCount } from '../../../../src/hosts/node/audio/bell.ts';
import { createFrameRing, FrameRing, QUANTUM } from '../../../../src/hosts/node/audio/frame-ring.ts';
import { LoopFeeder, STEP } from '../../../../src/hosts/node/audio/web-audio/loop-feeder.ts';
import { chooseDevice } from '../../../../src/hosts/node/audio/web-audio/names.ts';
import { openStreams } from '../../../../src/hosts/node/audio/web-audio/open.ts';

describe('-H', () => {
  const LONG = 'Speakers (Realtek High Definition Audio)';
  const devices = ['USB Audio 2', 'USB Audio', 'Line (Focusrite USB Audio)', LONG].map((label) => ({ label }));

  test.each([
    ['USB Audio', 'USB Audio'],
    ['usb', 'USB Audio 2'],
    ['Windows WASAPI : USB Audio', 'USB Audio'],
    [`Windows DirectSound : ${LONG}`, LONG],
    ['Windows WDM-KS : Speakers', LONG],
    [`MME : ${LONG.slice(0, 31)}`, LONG],
    ['MME : Microsoft Sound Mapper - Output', undefined],
    ['Windows DirectSound : Primary Sound Driver', undefined],
    ['', undefined],
  ])('takes "%s" to mean %s', (name, label) => {
    expect(chooseDevice(devices, 'output', name)).toEqual({ device: label && { label } });
  });

  test.each([
    ['HDMI', undefined, /No audio output is named "HDMI"/],
    ['ASIO : Focusrite USB ASIO', 'Line (Focusrite USB Audio)', /no ASIO.*"Line \(Focusrite/],
    ['ASIO : ASIO4ALL v2', undefined, /no ASIO.*the default/],
    ['ASIO', undefined, /no ASIO.*the default/],
  ])('warns of "%s"', (name, label, warning) => {
    const expected = { device: label && { label }, warning: expect.stringMatching(warning) };
    expect(chooseDevice(devices, 'output', name)).toEqual(expected);
  });
});

test.each([
  [96000, 0],
  [192000, 0],
  [44100, 0],
  [22050, 0],
  [96000, 48000],
])('-Z counts the frames of a device at %i Hz, with -S %i', async (rate, sampleRate) => {
  const open = new Set<AudioContext>();
  class AudioContext {
    sampleRate = rate;
    frames: number;
    constructor({ latencyHint }) {
      this.frames = 2 ** Math.ceil(Math.log2(latencyHint * rate));
      open.add(this);
    }
    close = async () => open.delete(this);
  }
  const { period } = await openStreams({ AudioContext }, { sampleRate, period: 256, inputs: 0 });
  expect([period, ...[...open].map(({ frames }) => frames)]).toEqual([256, 256]);
});

/** A device that plays a loop and hears 1, 2, 3…, and an engine that passes its input on. */
class Simulation {
  readonly heard: number[] = [];
  readonly bell = createBell();
  readonly ring: FrameRing;
  private readonly loop: Float32Array;
  private readonly feeder: LoopFeeder;
  private readonly block: Float32Array;
  private readonly start: number;
  private told = 0;

  constructor(period: number, blockSize = 64, start = 0) {
    const shared = createFrameRing(1, 1, blockSize, this.bell, STEP - QUANTUM);
    shared.cells.fill(start, 0, 2);
    this.start = start;
    this.ring = new FrameRing(shared);
    this.ring.period = period;
    this.loop = new Float32Array(2 * this.ring.capacity);
    this.block = new Float32Array(blockSize);
    this.feeder = new LoopFeeder(
      this.ring,
      { channels: [this.loop], position: () => start + this.heard.length },
      () => 0,
    );
  }

  take(frames: number) {
    const { heard, loop, start } = this;
    for (let i = 0; i < frames; i++) heard.push(loop[(start + heard.length) % loop.length]);
  }

  tell() {
    for (; this.told + STEP <= this.heard.length; this.told += STEP) {
      const input = Float32Array.from({ length: STEP }, (_, i) => this.told + i + 1);
      this.feeder.step(this.start + this.told + STEP, [input]);
    }
  }

  render() {
    while (this.ring.room >= this.block.length) {
      this.ring.readInput(this.block);
      this.ring.writeOutput(this.block, Infinity);
    }
    this.feeder.feed();
  }

  run(bursts: readonly number[], frames: number) {
    for (let turn = 0, end = this.heard.length + frames; this.heard.length < end; turn++) {
      this.render();
      this.take(bursts[turn % bursts.length]);
      this.tell();
    }
  }

  /** The frames from `first` on that are not the input at one delay. */
  faultsFrom(first: number) {
    const delay = this.heard.length - this.heard.at(-1);
    return this.heard.slice(first).filter((sample, at) => sample !== Math.max(0, first + at + 1 - delay));
  }
}

describe('the loop', () => {
  test.each([
    [128, 64, [128]],
    [512, 64, [384, 512, 512, 512]],
    [512, 1, [512]],
    [512, 1024, [128, 512]],
    [1024, 64, [256, 256, 1024, 384]],
  ])('carries every frame, with a period of %i, blocks of %i and bursts of %j', (period, blockSize, bursts) => {
    const device = new Simulation(period, blockSize, 2 ** 31 - 8192);
    device.run(bursts, 100_000);
    expect(device.heard.indexOf(1)).toBe(period + QUANTUM + Math.max(0, blockSize - QUANTUM));
    expect([device.faultsFrom(0), device.ring.dropouts]).toEqual([[], 0]);
  });

  test('falls silent while the engine is held up, and counts that once', () => {
    const device = new Simulation(512);
    device.run([512], 50_000);
    const stall = device.heard.length;
    for (let turn = 0; turn < 200; turn++) {
      device.take(512);
      device.tell();
    }
    expect(device.heard.slice(stall + QUANTUM).some(Boolean)).toBe(false);
    device.run([512], 50_000);
    expect([device.faultsFrom(device.heard.length - 45_000), device.ring.dropouts]).toEqual([[], 1]);
  });

  test('puts off what comes too late for its place, and loses none of it', () => {
    const device = new Simulation(512);
    device.run([512], 5120);
    device.take(1024);
    device.run([512], 5120);
    const sound = device.heard.filter(Boolean);
    expect(sound.slice(0, 4096)).toEqual(Array.from({ length: 4096 }, (_, i) => i + 1));
    expect([device.faultsFrom(device.heard.length - 2048), device.ring.dropouts]).toEqual([[], 1]);
  });

  test('wakes the engine once for a period of several steps', () => {
    const device = new Simulation(1024);
    device.run([1024], 3 * 1024);
    expect(ringCount(device.bell)).toBe(3);
  });
});
