import { DEFAULT_OPTIONS } from '../../../src/core/engine/host.ts';
import { Performance } from '../../../src/hosts/node/render/performance.ts';
import { ScoreReader } from '../../../src/library/render/score-reader.ts';
import type { Batch } from './batch.ts';
import type { Rendering } from './render.ts';

const FAULT = /^(FAILURE IN SERVER|ERROR: synth|exception in)/;

/** Renders with our engine, in this process. */
export async function renderWithOurs(batch: Batch): Promise<Rendering> {
  const { settings, outputs, inputs } = batch;
  const faults: { frame: number; message: string }[] = [];
  let frame = 0;
  // The engine takes a bundle when it has performed the one before, which dates what it logs.
  function* bundles(): Generator<Uint8Array> {
    for (const bundle of batch.score) {
      frame = bundle.frame;
      yield bundle.bytes;
    }
  }
  const log = (message: string): void => {
    if (FAULT.test(message)) faults.push({ frame, message: message.replace(/ \(at [\d.e-]+ s\)$/, '') });
  };

  let read = 0;
  const input = {
    channels: inputs,
    async read(target: Float32Array): Promise<number> {
      const samples = batch.input.subarray(read, read + target.length);
      target.set(samples);
      read += samples.length;
      return samples.length / inputs;
    },
  };
  const output = new Float32Array(outputs * batch.slots[batch.slots.length - 1]);
  let written = 0;
  const write = (samples: Float32Array): void => {
    output.set(samples, written);
    written += samples.length;
  };

  const engine = { ...DEFAULT_OPTIONS, ...settings, outputs, inputs, passesBadSamples: true };
  let stopped: string | undefined;
  try {
    const score = new ScoreReader(bundles(), log);
    await score.read();
    await new Performance({ engine, loadDefs: false, restrictedPath: undefined, log }, input).play(score, { write });
  } catch (error) {
    stopped = `it threw ${error instanceof Error ? error.stack : error}`;
  }
  return { output: output.subarray(0, written), faults, stopped };
}
