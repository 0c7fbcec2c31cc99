import { Worker } from 'node:worker_threads';
import { attempt } from '../../attempt.ts';
import { prepareForThread, SMALL_HEAP } from '../../threads/prepare.ts';
import type { DeviceRequest } from '../device.ts';
import type { Audio, OpenDevice } from '../device-keeper.ts';
import { createFrameRing, FrameRing, QUANTUM, type SharedFrameRing } from '../frame-ring.ts';
import { JackClient } from './client.ts';
import { loadJack, pipeWireLibrary, SYSTEM_LIBRARY } from './library.ts';
import { parseJackName } from './names.ts';

/** Resolves to undefined if no server runs, or if libjack or koffi is missing. */
export async function findJack(request: DeviceRequest): Promise<Audio | undefined> {
  if (process.platform !== 'linux') return undefined;
  const wish = request.inputName || request.outputName;
  const name = parseJackName(wish);
  const places = [{ library: SYSTEM_LIBRARY, name, shortfalls: [] as string[] }];
  if (name.server) {
    const shortfall = `No JACK server is named "${name.server}"; using the default.`;
    places.push({ library: SYSTEM_LIBRARY, name: parseJackName(), shortfalls: [shortfall] });
  }
  // Beside a JACK that is not running, a name is that of an ALSA device.
  const pipeWire = wish ? undefined : pipeWireLibrary();
  if (pipeWire) places.push({ library: pipeWire, name, shortfalls: [] });

  for (const { library, name, shortfalls } of places) {
    const open = (): Promise<JackClient | undefined> => JackClient.open(library, name, request.inputs, request.outputs);
    const client = attempt(() => loadJack(library)) && (await open());
    if (!client) continue;
    // On some desktops PipeWire runs for video alone, and has no sound card.
    if (library === pipeWire && !client.hasSpeakers) {
      await client.close();
      continue;
    }
    return {
      device: deviceOf(client, request, shortfalls),
      async reopen(request) {
        const client = await open();
        if (!client) throw new Error('JACK is not running');
        return deviceOf(client, request, []);
      },
    };
  }
  return undefined;
}

function deviceOf(client: JackClient, request: DeviceRequest, shortfalls: string[]): OpenDevice {
  const { sampleRate, period, shared } = client;
  const { inputs, outputs } = shared;
  if (request.sampleRate && sampleRate !== request.sampleRate) {
    shortfalls.push(`The audio device does not run at ${request.sampleRate} Hz; using ${sampleRate} Hz.`);
  }
  if (inputs < request.inputs || outputs < request.outputs) {
    shortfalls.push(`JACK has ports for only ${outputs} outputs and ${inputs} inputs.`);
  }
  const { blockSize, bell, ahead } = request;
  const ring = ahead ? createFrameRing(outputs, inputs, blockSize, bell, ahead) : undefined;
  const feeder = ring && startFeeder(client, ring);
  return {
    sampleRate,
    period,
    outlet: ring ?? shared,
    shortfalls,
    start: () => client.start(),
    check: () => (client.hasGone ? 'gone' : 'running'),
    async close() {
      await client.close();
      await feeder?.terminate();
    },
  };
}

function startFeeder({ shared: jack, sampleRate, period }: JackClient, ring: SharedFrameRing): Worker {
  new FrameRing(ring).period = QUANTUM * Math.ceil(period / QUANTUM);
  const workerData = { jack, ring, sampleRate };
  return new Worker(new URL('jack-feeder.js', import.meta.url), { workerData, ...prepareForThread(SMALL_HEAP) });
}
