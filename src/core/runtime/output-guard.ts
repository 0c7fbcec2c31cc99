import type { Host } from '../dsp/host.ts';
import { World } from '../memory/layout.ts';
import type { Linked } from './linker.ts';
import type { MachineServices } from './walker-calls.ts';

/** So long after the last bad sample, every synth is still checked: a faulty def tends to be played again. */
const WATCH_SECONDS = 10;

type Machine = Host & { readonly services: MachineServices };

interface Code {
  screenOutputs(synth: number, scratch: number, outputs: number, clean: number): void;
  walkScreened(synth: number, scratch: number, first: number, onlyOne: number, outputs: number, clean: number): void;
}

/**
 * While all is well, it only looks at the outputs after each block. A block that holds NaN or infinity loses those
 * samples. From then on the outputs are checked after each synth, which names the culprit and keeps the other voices.
 */
export class OutputGuard {
  private readonly machine: Machine;
  private readonly link: () => Linked;
  private code: Code | undefined;
  private readonly clean: number;
  private readonly cleanSamples: Float32Array;
  private blocksLeft = 0;
  private isUnexplained = false;

  constructor(machine: Machine, link: () => Linked) {
    const { config, heap, memory } = machine;
    this.machine = machine;
    this.link = link;
    this.clean = heap.allocate(4 * config.outputs * config.blockSize);
    this.cleanSamples = memory.floats(this.clean, config.outputs * config.blockSize);
  }

  prepare(): Code {
    this.code ??= this.link().exports as unknown as Code;
    return this.code;
  }

  /** Whether this block has to be rendered by `walk`. */
  get isWatching(): boolean {
    return this.blocksLeft > 0;
  }

  walk(scratch: number, first: number, onlyOne: number): void {
    // A synth may have written as it was freed between blocks, or before it trapped.
    this.prepare().screenOutputs(0, scratch, this.machine.config.outputs, this.clean);
    this.prepare().walkScreened(0, scratch, first, onlyOne, this.machine.config.outputs, this.clean);
  }

  /** `node` has just left a bad sample in an output. */
  blame(node: number): void {
    this.isUnexplained = false;
    this.watch();
    this.machine.services.sentBadSample(node);
  }

  endBlock(scratch: number): void {
    if (this.isWatching) {
      if (this.isUnexplained) this.machine.services.log('WARNING: NaN or infinity was silenced in one block', -1);
      this.isUnexplained = false;
      this.blocksLeft--;
    } else if (this.hasBadOutput()) {
      this.prepare().screenOutputs(0, scratch, this.machine.config.outputs, this.clean);
      this.isUnexplained = true;
      this.watch();
    } else {
      return;
    }
    this.cleanSamples.fill(0);
  }

  private hasBadOutput(): boolean {
    const { config, layout, memory } = this.machine;
    const { i32 } = memory;
    const now = i32[World.blockCount >>> 2];
    // Only an exponent of all ones carries into the sign.
    let carries = 0;
    for (let bus = 0; bus < config.outputs; bus++) {
      if (i32[(layout.audioStamps >>> 2) + bus] !== now) continue;
      const start = (layout.audioBuses >>> 2) + bus * config.blockSize;
      for (let at = start, end = start + config.blockSize; at < end; at++) carries |= (i32[at] & 0x7f800000) + 0x800000;
    }
    return carries < 0;
  }

  private watch(): void {
    const { sampleRate, blockSize } = this.machine.config;
    this.blocksLeft = Math.ceil((WATCH_SECONDS * sampleRate) / blockSize) + 1;
  }
}
