// One offline render, as a process of its own.
import { writeFileSync } from 'node:fs';
import { type ScoreEvent, writeScore } from '../../src/core/pieces/score.ts';
import { openSoundFile } from '../../src/hosts/node/files/sound-files.ts';
import { endedCpuSeconds, Program, scratch } from '../processes.ts';
import { median } from '../report.ts';
import { ROOMY, SAMPLE_RATE, type Server } from '../servers.ts';

const MEMORY_POLL_MS = 20;

export interface Cost {
  /** Seconds from the start of the process to its end. */
  readonly wall: number;
  readonly cpu: number;
  readonly megabytes: number;
}

export const NO_COST: Cost = { wall: Number.NaN, cpu: Number.NaN, megabytes: Number.NaN };

export function medianCost(costs: readonly Cost[]): Cost {
  if (costs.length === 0) return NO_COST;
  const of = (key: keyof Cost): number => median(costs.map((cost) => cost[key]));
  return { wall: of('wall'), cpu: of('cpu'), megabytes: of('megabytes') };
}

export function saveScore(name: string, events: readonly ScoreEvent[]): string {
  const file = scratch(`${name}.osc`);
  writeFileSync(file, writeScore(events));
  return file;
}

/** Throws if the server fails, or refuses a command. */
export async function render(server: Server, score: string, output: string, format = 'float'): Promise<Cost> {
  const [began, cpuBefore] = [performance.now(), endedCpuSeconds()];
  const job = ['-N', score, '_', output, `${SAMPLE_RATE}`, 'WAV', format];
  const program = new Program([...server.command, ...ROOMY, '-V', '-1', ...job], server.env);
  let megabytes = Number.NaN;
  const poll = setInterval(() => {
    megabytes = program.megabytes('VmHWM') || megabytes;
  }, MEMORY_POLL_MS);
  const code = await program.ended.finally(() => clearInterval(poll));
  const wall = (performance.now() - began) / 1000;
  if (code !== 0 || program.output.includes('FAILURE')) {
    throw new Error(`${server.name} failed, with exit code ${code}: ${program.output.slice(-200)}`);
  }
  return { wall, cpu: endedCpuSeconds() - cpuBefore, megabytes };
}

export async function readSamples(file: string): Promise<Float32Array> {
  const reader = await openSoundFile(file);
  const samples = new Float32Array(reader.frames * reader.channels);
  await reader.read(samples).finally(() => reader.close());
  return samples;
}
