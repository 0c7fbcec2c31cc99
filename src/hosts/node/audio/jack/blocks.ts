/**
 * Cuts a cycle's buffers into blocks, which hold their channels one after another. When periods are whole blocks it
 * adds no delay. Otherwise the rest of the last block waits for the next cycle, and input is one block late.
 */
export class CycleBlocks {
  /** The frame of the cycle at which the next block starts. */
  position = 0;
  private readonly inputs: readonly Float32Array[];
  private readonly outputs: readonly Float32Array[];
  private readonly size: number;
  private readonly clipLevel: number;
  private readonly fetchInputs: () => void;
  private readonly heldInput: Float32Array;
  private readonly heldOutput: Float32Array;
  /** How many frames of the held output are still to be played. */
  private held = 0;
  private hasInputs = false;
  /** Whether the outputs are silent from `position` on. */
  private isCleared = false;
  private frames = 0;
  private isAligned = true;

  /** The caller puts each cycle's buffers in `outputs`, and `fetchInputs` puts them in `inputs` if they are needed. */
  constructor(
    inputs: readonly Float32Array[],
    outputs: readonly Float32Array[],
    size: number,
    clipLevel: number,
    fetchInputs: () => void = () => {},
  ) {
    this.fetchInputs = fetchInputs;
    this.inputs = inputs;
    this.outputs = outputs;
    this.size = size;
    this.clipLevel = clipLevel;
    this.heldInput = new Float32Array(inputs.length * size);
    this.heldOutput = new Float32Array(outputs.length * size);
  }

  /** How many more blocks the cycle needs. */
  get needed(): number {
    return ((this.frames - this.position + this.size - 1) / this.size) | 0;
  }

  begin(frames: number): void {
    this.frames = frames;
    this.position = 0;
    this.isAligned = this.held === 0 && frames % this.size === 0;
    this.isCleared = false;
    this.hasInputs = !this.isAligned;
    if (this.hasInputs) this.fetchInputs();
    if (this.held > 0) this.exchangeHeld();
  }

  /** Passes a silent block, and leaves its input unread. It only can while periods are whole blocks. */
  skip(): boolean {
    if (!this.isAligned) return false;
    const { outputs } = this;
    for (let channel = 0; !this.isCleared && channel < outputs.length; channel++)
      outputs[channel].fill(0, this.position);
    this.isCleared = true;
    this.position += this.size;
    return true;
  }

  readInput(block: Float32Array): void {
    const { inputs, size, position } = this;
    if (!this.isAligned) {
      block.set(this.heldInput);
      return;
    }
    if (!this.hasInputs) this.fetchInputs();
    this.hasInputs = true;
    for (let channel = 0; channel < inputs.length; channel++) {
      copy(inputs[channel], position, block, channel * size, size);
    }
  }

  /** The block is clipped, and NaN and infinity become silence. */
  writeOutput(block: Float32Array): void {
    const { outputs, size, position } = this;
    if (!this.isAligned) {
      this.heldOutput.set(block);
      this.held = size;
      this.exchangeHeld();
      return;
    }
    for (let channel = 0; channel < outputs.length; channel++) {
      this.play(block, channel * size, outputs[channel], size);
    }
    this.position = position + size;
  }

  private exchangeHeld(): void {
    const { inputs, outputs, size, position } = this;
    const from = size - this.held;
    const count = Math.min(this.held, this.frames - position);
    for (let channel = 0; channel < inputs.length; channel++) {
      copy(inputs[channel], position, this.heldInput, channel * size + from, count);
    }
    for (let channel = 0; channel < outputs.length; channel++) {
      this.play(this.heldOutput, channel * size + from, outputs[channel], count);
    }
    this.held -= count;
    this.position += count;
  }

  private play(source: Float32Array, from: number, port: Float32Array, count: number): void {
    const { clipLevel, position } = this;
    for (let i = 0; i < count; i++) {
      const sample = source[from + i];
      if (Math.abs(sample) < clipLevel) port[position + i] = sample;
      else port[position + i] = Number.isFinite(sample) ? Math.sign(sample) * clipLevel : 0;
    }
  }
}

/** `set` would need a view, which is garbage. */
function copy(source: Float32Array, from: number, target: Float32Array, to: number, count: number): void {
  for (let i = 0; i < count; i++) target[to + i] = source[from + i];
}
