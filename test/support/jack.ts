// A JACK server of the test's own with no hardware behind it, and ways to listen to it.
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, vi } from 'vitest';
import { launch } from './live.ts';
import { defFile } from './rig.ts';
import { readSound } from './sounds.ts';

const RATE = 48000;

/** Programs that are started with this environment find that server, and no real device if it is down. */
export const JACK_ENV = {
  JACK_DEFAULT_SERVER: `tssynth${process.pid}`,
  JACK_NO_START_SERVER: '1',
  PIPEWIRE_REMOTE: 'none',
  ALSA_CONFIG_PATH: '/dev/null',
};

export const toneDef = defFile('tone', (graph) => {
  const [out, freq, amp] = [graph.control('out', 0), graph.control('freq', 1000), graph.control('amp', 0.5)];
  const [sine] = graph.add('SinOsc', 'ar', [freq, 0]);
  graph.add('Out', 'ar', [out, ...graph.add('MulAdd', 'ar', [sine, amp, 0])], { outputs: 0 });
});

export async function jackTool(program: string, ...args: string[]) {
  return (await promisify(execFile)(program, args, { env: { ...process.env, ...JACK_ENV } })).stdout;
}

export async function startJack(period = 1024, scheduling = '-r') {
  const jack = launch('jackd', [scheduling, '-d', 'dummy', '-r', `${RATE}`, '-p', `${period}`], JACK_ENV);
  await jackTool('jack_wait', '-w', '-t', '30');
  return jack;
}

/** The port at the other end of a system port's connection. */
export async function connectedTo(systemPort: string) {
  return (await jackTool('jack_lsp', '-c', systemPort)).split('\n')[1].trim();
}

/** A second of what reaches a speaker. */
export async function record(file: string, speaker = 1) {
  await jackTool('jack_rec', '-f', file, '-d', '1', '-b', '32', await connectedTo(`system:playback_${speaker}`));
  return (await readSound(file)).samples;
}

/** A tone's amplitude in each tenth of a second, from the quietest to the loudest. */
export function amplitudesOf(samples: Float32Array, frequency: number) {
  const size = RATE / 10;
  return Array.from({ length: Math.floor(samples.length / size) }, (_, window) => {
    let [real, imaginary] = [0, 0];
    for (let i = 0; i < size; i++) {
      real += samples[window * size + i] * Math.cos((2 * Math.PI * frequency * i) / RATE);
      imaginary += samples[window * size + i] * Math.sin((2 * Math.PI * frequency * i) / RATE);
    }
    return (2 * Math.hypot(real, imaginary)) / size;
  }).sort((a, b) => a - b);
}

/** Listens again if need be: on a busy machine, JACK itself drops periods. */
export function listenUntil(file: string, check: (samples: Float32Array) => void, speaker = 1) {
  return vi.waitFor(async () => check(await record(file, speaker)), { timeout: 20_000 });
}

/** `frequency` is a multiple of 10 Hz. The peak shows that there is nothing but the tone. */
export function expectTone(file: string, frequency: number, amplitude: number, speaker = 1) {
  const check = (samples: Float32Array) => {
    expect(amplitudesOf(samples, frequency)[5]).toBeCloseTo(amplitude, 3);
    expect(samples.reduce((peak, sample) => Math.max(peak, Math.abs(sample)), 0)).toBeCloseTo(amplitude, 2);
  };
  return listenUntil(file, check, speaker);
}
