// A PipeWire of the test's own, whose one sound card has no hardware behind it.
import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { expect, vi } from 'vitest';
import { JACK_ENV } from './jack.ts';
import { launch } from './live.ts';

const CARD = {
  'factory.name': 'support.null-audio-sink',
  'node.name': 'card',
  'media.class': 'Audio/Sink',
  'audio.position': 'FL,FR',
  'adapter.auto-port-config': { mode: 'dsp', position: 'preserve' },
};
const MODULES = ['protocol-native', 'metadata', 'spa-node-factory', 'client-node', 'access', 'adapter', 'link-factory'];

export async function startPipeWire(folder: string) {
  const config = {
    'context.properties': { 'core.daemon': true, 'core.name': 'pipewire-0', 'support.dbus': false },
    'context.spa-libs': {
      'audio.convert.*': 'audioconvert/libspa-audioconvert',
      'support.*': 'support/libspa-support',
    },
    'context.modules': MODULES.map((name) => ({ name: `libpipewire-module-${name}` })),
    'context.objects': [
      { factory: 'spa-node-factory', args: { 'factory.name': 'support.node.driver', 'priority.driver': 20000 } },
      { factory: 'adapter', args: CARD },
    ],
  };
  mkdirSync(folder, { recursive: true });
  // Without spaces, PipeWire's parser loses the second object.
  writeFileSync(path.join(folder, 'test.conf'), JSON.stringify(config, null, 1));
  const env = { ...JACK_ENV, PIPEWIRE_RUNTIME_DIR: folder, PIPEWIRE_REMOTE: 'pipewire-0' };
  const pipeWire = launch('pipewire', ['-c', path.join(folder, 'test.conf')], env);
  await vi.waitFor(() => expect(existsSync(path.join(folder, 'pipewire-0'))).toBe(true), 20_000);
  const { JACK_DEFAULT_SERVER: _, ...toolEnv } = { ...process.env, ...env };
  /** Runs one of JACK's tools on it. */
  const tool = async (...command: string[]) => (await promisify(execFile)('pw-jack', command, { env: toolEnv })).stdout;
  return { ...pipeWire, env, tool };
}
