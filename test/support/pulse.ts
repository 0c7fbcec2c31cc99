// A PulseAudio server of the test's own. Its one sink paces in real time, and its monitor serves as an input.
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, vi } from 'vitest';
import { launch, type udpClient } from './live.ts';
import { defFile } from './rig.ts';

/** In ALSA's order. */
const SPEAKERS = 'front-left front-right rear-left rear-right front-center lfe side-left side-right'.split(' ');

export const SINK_NAME = 'Speakers (A Long Name For A Sound Card)';

export async function startPulse({ channels = 2, sampleRate = 48000 } = {}) {
  const folder = mkdtempSync(path.join(tmpdir(), 'tssynth-pulse-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const env = { PULSE_SERVER: `unix:${folder}/socket`, PULSE_RUNTIME_PATH: folder, PULSE_STATE_PATH: folder };
  const speakers = SPEAKERS.slice(0, channels).join();
  const format = `format=float32le rate=${sampleRate} channels=${channels} channel_map=${speakers}`;
  const modules = [
    `module-null-sink sink_name=card norewinds=1 ${format} sink_properties="device.description='${SINK_NAME}'"`,
    `module-native-protocol-unix socket=${folder}/socket auth-anonymous=1 auth-cookie-enabled=0`,
  ];
  const flags = ['-n', '--exit-idle-time=-1', ...modules.map((module) => `--load=${module}`)];
  const daemon = launch('pulseaudio', flags, env);
  await vi.waitFor(() => promisify(execFile)('pactl', ['info'], { env: { ...process.env, ...env } }), 20_000);

  /** A quarter of a second of each speaker. */
  async function record() {
    const frames = sampleRate / 4;
    const options = format.split(' ').map((option) => `--${option.replace('_', '-')}`);
    const { child } = launch('parec', ['--device=card.monitor', '--latency-msec=50', ...options], env);
    // `launch` reads text.
    child.stdout.setEncoding('hex');
    let hex = '';
    child.stdout.on('data', (chunk) => (hex += chunk));
    while (hex.length < 8 * frames * channels) await once(child.stdout, 'data');
    child.kill();
    const bytes = Buffer.from(hex, 'hex');
    return Array.from({ length: channels }, (_, channel) =>
      Float32Array.from({ length: frames }, (_, frame) => bytes.readFloatLE(4 * (frame * channels + channel))),
    );
  }

  /** Each speaker plays a sine of its level, with not a sample lost. A busy machine may need a few tries. */
  function expectTones(levels: readonly number[]) {
    const step = (2 * Math.PI * TONE_HERTZ) / sampleRate;
    // Any three neighbours of an unbroken sine give its amplitude.
    const errorOf = (x: Float32Array, level: number) =>
      x.subarray(1, -1).reduce((worst, sample, at) => {
        const amplitude = Math.hypot(sample, (x[at + 2] - x[at]) / (2 * Math.sin(step)));
        return Math.max(worst, Math.abs(amplitude - level));
      }, 0);
    return vi.waitFor(async () => {
      const errors = (await record()).map((samples, channel) => errorOf(samples, levels[channel]));
      expect(errors).toEqual(levels.map(() => expect.closeTo(0, 3)));
    }, 20_000);
  }

  return { env, daemon, record, expectTones };
}

const TONE_HERTZ = 1100;

/** The def `tones` plays a sine of these levels on the first buses. */
export const tonesDef = (levels: readonly number[]) =>
  defFile('tones', (graph) => {
    const [sine] = graph.add('SinOsc', 'ar', [TONE_HERTZ, 0]);
    const tones = levels.flatMap((level) => graph.add('MulAdd', 'ar', [sine, level, 0]));
    graph.add('Out', 'ar', [0, ...tones], { outputs: 0 });
  });

/** The audio buses from `first` on peak at these levels. */
export async function expectInputs(
  client: Awaited<ReturnType<typeof udpClient>>,
  first: number,
  levels: readonly number[],
) {
  const peaks = defFile('peaks', (graph) => {
    const inputs = graph.add('In', 'ar', [first], { outputs: levels.length });
    graph.add('Out', 'kr', [0, ...inputs.flatMap((input) => graph.add('Peak', 'kr', [input, 0]))], { outputs: 0 });
  });
  await client.ask(['/d_recv', peaks], '/done');
  client.send(['/s_new', 'peaks', -1, 0, 0]);
  await vi.waitFor(async () => {
    const heard = (await client.ask(['/c_getn', 0, levels.length], '/c_setn')).slice(4);
    expect(heard).toEqual(levels.map((level) => expect.closeTo(level, 2)));
  }, 20_000);
}
