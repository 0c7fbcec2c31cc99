// How a score's times fall into blocks.
import { TICKS_PER_SECOND } from './packet.ts';

interface Timing {
  readonly blockSize: number;
  readonly sampleRate: number;
}

/** scsynth truncates, so its clock runs slightly slow, and that decides in which block a bundle lands. */
export function scoreTicksPerBlock({ blockSize, sampleRate }: Timing): number {
  return Math.trunc(blockSize / (sampleRate / TICKS_PER_SECOND));
}

/** The length of a score whose last bundle is at `ticks`: up to the end of that bundle's block. */
export function scoreFrames(ticks: number, timing: Timing): number {
  return timing.blockSize * Math.max(1, Math.ceil(ticks / scoreTicksPerBlock(timing)));
}
