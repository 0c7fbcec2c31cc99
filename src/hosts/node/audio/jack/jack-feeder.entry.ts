// With --ahead, this thread serves JACK from the engine's ring, so that JACK never waits for the engine.
import { workerData } from 'node:worker_threads';
import { raiseThisThread } from '../../threads/priority.ts';
import { steadyNow } from '../driver.ts';
import { FrameRing, QUANTUM, type SharedFrameRing } from '../frame-ring.ts';
import { JackCycles, keepThreadAlive } from './cycles.ts';
import type { SharedJack } from './shared.ts';

const { jack, ring: shared, sampleRate }: { jack: SharedJack; ring: SharedFrameRing; sampleRate: number } = workerData;
const ring = new FrameRing(shared);
const input = new Float32Array(shared.inputs * QUANTUM);
const output = new Float32Array(shared.outputs * QUANTUM);

function channelsOf(block: Float32Array): Float32Array[] {
  return Array.from({ length: block.length / QUANTUM }, (_, at) => block.subarray(at * QUANTUM, (at + 1) * QUANTUM));
}

const [inputs, outputs] = [channelsOf(input), channelsOf(output)];

raiseThisThread();
const cycles = new JackCycles(jack, QUANTUM, Number.POSITIVE_INFINITY, (frames) => {
  const { blocks } = cycles;
  const start = steadyNow() - cycles.lateness / sampleRate;
  ring.period = QUANTUM * Math.ceil(frames / QUANTUM);
  while (blocks.needed > 0) {
    blocks.readInput(input);
    ring.exchange(inputs, outputs, start);
    blocks.writeOutput(output);
  }
});
keepThreadAlive();
