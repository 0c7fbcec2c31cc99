// A worker renders, decodes, or does a live engine's jobs.
import { loadPartsWith } from '../import-part.ts';
import type { PageForWorker, WorkerSide } from '../messages.ts';
import { moving, Peer } from '../peer.ts';
import { type Service, serve } from './serve.ts';
import { openBlob } from './storage.ts';

let service: Service;
const log = (line: string): void => page.tell('log', line);

const own: WorkerSide = {
  render: async (order) => (await import('./render.ts')).render(order, log),
  stream: async (order) => (await import('./render.ts')).stream(order, log, (stretch) => page.call('take', stretch)),
  async decode(file, name) {
    const reader = await openBlob(file, name);
    try {
      const { frames, channels, sampleRate } = reader;
      const samples = new Float32Array(frames * channels);
      await reader.read(samples);
      return moving({ channels, sampleRate, samples }, [samples.buffer]);
    } finally {
      reader.close();
    }
  },
  readUGens: async (path, folder) => (await import('./ugens.ts')).readUGens(path, folder),
  async serve(order) {
    service = await serve(order, (path, file) => page.call('keepFile', path, file));
  },
  setFile: (path, contents) => service.setFile(path, contents),
  closeFiles: () => service.closeFiles(),
  setUGens: (files) => service.setUGens(files),
};

const page: Peer<PageForWorker> = new Peer(self as unknown as Worker, own);
loadPartsWith(async (name) => import(await page.call('locatePart', name)));
