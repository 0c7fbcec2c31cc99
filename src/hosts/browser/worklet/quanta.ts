// Fits the engine's blocks to Web Audio's quanta.
import type { Buses } from '../../../core/engine/buses.ts';
import type { EngineOptions } from '../../../core/engine/host.ts';

type Channels = readonly Float32Array[];

const blocksOf = (count: number, size: number): Channels => Array.from({ length: count }, () => new Float32Array(size));

export class Quanta {
  private readonly buses: Pick<Buses, 'writeInput' | 'readOutput'>;
  private readonly blockSize: number;
  private readonly runBlock: (frame: number) => void;
  /** For blocks that do not divide a quantum. The input is then a block late. */
  private readonly heldInput: Channels;
  private readonly heldOutput: Channels;
  private used: number;

  constructor(
    buses: Quanta['buses'],
    { blockSize, inputs, outputs }: Pick<EngineOptions, 'blockSize' | 'inputs' | 'outputs'>,
    runBlock: Quanta['runBlock'],
  ) {
    this.buses = buses;
    this.blockSize = blockSize;
    this.runBlock = runBlock;
    this.heldInput = blocksOf(inputs, blockSize);
    this.heldOutput = blocksOf(outputs, blockSize);
    this.used = blockSize;
  }

  /** `input` has no channels while nothing is connected to it. */
  render(frame: number, input: Channels, output: Channels): void {
    const { blockSize, heldInput, heldOutput } = this;
    const { length } = output[0];
    if (length % blockSize === 0) {
      for (let at = 0; at < length; at += blockSize) this.renderBlock(frame + at, input, output, at);
      return;
    }
    for (let at = 0; at < length; at++, this.used++) {
      if (this.used === blockSize) {
        this.renderBlock(frame + at, heldInput, heldOutput, 0);
        this.used = 0;
      }
      const { used } = this;
      for (let bus = 0; bus < heldInput.length; bus++) heldInput[bus][used] = bus < input.length ? input[bus][at] : 0;
      for (let bus = 0; bus < output.length; bus++) output[bus][at] = heldOutput[bus][used];
    }
  }

  private renderBlock(frame: number, input: Channels, output: Channels, at: number): void {
    for (let bus = 0; bus < input.length; bus++) this.buses.writeInput(bus, input[bus], at, 1);
    this.runBlock(frame);
    for (let bus = 0; bus < output.length; bus++) this.buses.readOutput(bus, output[bus], at, 1);
  }
}
