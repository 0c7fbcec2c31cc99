import { World } from '../memory/layout.ts';
import type { Cell } from '../osc/reader.ts';
import type { Machine } from '../runtime/machine.ts';

/** The audio and control buses, as commands and the host see them. */
export class Buses {
  /** The control buses' values. Write them with `setControl`. */
  readonly controls: Float32Array;
  private readonly controlStamps: Int32Array;
  private readonly audio: Float32Array;
  private readonly audioStamps: Int32Array;
  private readonly blockCount: Int32Array;
  private readonly blockSize: number;
  private readonly outputs: number;

  constructor({ memory, layout, config }: Machine) {
    const ints = (address: number, length: number): Int32Array => new Int32Array(memory.i32.buffer, address, length);
    this.controls = memory.floats(layout.controlBuses, config.controlBuses);
    this.controlStamps = ints(layout.controlStamps, config.controlBuses).fill(-1);
    this.audio = memory.floats(layout.audioBuses, config.audioBuses * config.blockSize);
    this.audioStamps = ints(layout.audioStamps, config.audioBuses).fill(-1);
    this.blockCount = ints(World.blockCount, 1);
    this.blockSize = config.blockSize;
    this.outputs = config.outputs;
  }

  setControl(bus: number, { value }: Cell): void {
    this.controls[bus] = value;
    this.controlStamps[bus] = this.blockCount[0];
  }

  /** Before `runBlock`: fills an input channel from every `stride`th sample of `source`, starting at `offset`. */
  writeInput(channel: number, source: Float32Array, offset: number, stride: number): void {
    const { audio, blockSize } = this;
    const bus = this.outputs + channel;
    for (let frame = 0; frame < blockSize; frame++) audio[bus * blockSize + frame] = source[offset + frame * stride];
    this.audioStamps[bus] = this.blockCount[0];
  }

  /** After `runBlock`: copies an output channel to every `stride`th sample of `target`, starting at `offset`. */
  readOutput(channel: number, target: Float32Array, offset: number, stride: number): void {
    const { audio, blockSize } = this;
    if (this.audioStamps[channel] === ((this.blockCount[0] - 1) | 0)) {
      const start = channel * blockSize;
      for (let frame = 0; frame < blockSize; frame++) target[offset + frame * stride] = audio[start + frame];
    } else {
      for (let frame = 0; frame < blockSize; frame++) target[offset + frame * stride] = 0;
    }
  }

  /** Makes what was written so far stale. */
  endBlock(): void {
    this.blockCount[0]++;
  }
}
