// Compiles SOUL and runs it with no engine, in a memory that has guard bytes around the state.

import { mathsLibrary } from '../../../../src/core/maths/library.ts';
import { MAX_MEMORY_BYTES } from '../../../../src/core/memory/memory.ts';
import { SourceText } from '../../../../src/core/text/source.ts';
import { compilePatch } from '../../../../src/languages/soul/language/index.ts';
import type { CompiledPatch, CompileRequest, Type } from '../../../../src/languages/soul/language/interface.ts';
import { MESSAGE_HEADER_BYTES, StateField } from '../../../../src/languages/soul/layout.ts';

export const CONFIG = { sampleRate: 48000, blockSize: 16 };
const PAGE = 2 ** 16;
const GUARD_BYTES = 1024;
const GUARD = 0xa5;

export function compile(text: string | Uint8Array, request: Partial<CompileRequest> = {}): CompiledPatch {
  const sources = [new SourceText('test.soul', text)];
  return compilePatch({
    sources,
    library: [],
    config: CONFIG,
    external: ({ annotations }) => annotations.default,
    ...request,
  });
}

/** The bytes of each function in a WebAssembly module. */
export function functionSizes(module: Uint8Array): number[] {
  const CODE_SECTION = 10;
  let at = 8;
  const number = (): number => (module[at] < 128 ? module[at++] : (module[at++] & 127) + 128 * number());
  const skip = (): number => {
    const size = number();
    at += size;
    return size;
  };
  while (module[at++] !== CODE_SECTION) skip();
  number();
  return Array.from({ length: number() }, skip);
}

export interface Message {
  /** Undefined for the console. */
  readonly endpoint: string | undefined;
  readonly frame: number;
  readonly value: unknown;
}

export const newMemory = (bytes: number): WebAssembly.Memory =>
  new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE), maximum: MAX_MEMORY_BYTES / PAGE, shared: true });

export const bytesToRun = ({ program, stateBytes }: CompiledPatch): number =>
  program.constants.byteLength + stateBytes + 3 * GUARD_BYTES;

export class Running {
  readonly patch: CompiledPatch;
  readonly messages: Message[] = [];
  fuel = 1 << 26;
  private readonly bytes: Buffer;
  private readonly state: number;
  private readonly entries: Record<string, (...args: number[]) => void>;
  private frames = 0;

  constructor(patch: CompiledPatch, memory: WebAssembly.Memory = newMemory(bytesToRun(patch))) {
    const { module, constants } = patch.program;
    this.patch = patch;
    this.bytes = Buffer.from(memory.buffer, 0, bytesToRun(patch)).fill(GUARD);
    this.bytes.set(new Uint8Array(constants.buffer), GUARD_BYTES);
    this.state = constants.byteLength + 2 * GUARD_BYTES;
    this.bytes.fill(0, this.state, this.state + patch.stateBytes);
    const imports = { env: { memory, constants: GUARD_BYTES }, math: mathsLibrary() };
    this.entries = new WebAssembly.Instance(module, imports).exports as typeof this.entries;
  }

  /** Whether everything but the state is as it was. */
  get isContained(): boolean {
    const { bytes, state, patch } = this;
    const guards = [0, state - GUARD_BYTES, state + patch.stateBytes].map((at) => bytes.subarray(at, at + GUARD_BYTES));
    const constants = bytes.subarray(GUARD_BYTES, state - GUARD_BYTES);
    return (
      guards.every((guard) => guard.every((byte) => byte === GUARD)) &&
      constants.equals(new Uint8Array(patch.program.constants.buffer))
    );
  }

  field(name: keyof typeof StateField): number {
    return this.bytes.readInt32LE(this.state + StateField[name]);
  }

  start(session: number = 0): this {
    this.bytes.writeInt32LE(session, this.state + StateField.session);
    this.call('init');
    return this;
  }

  /** Sets an input value, or sends an event, of a type that is one number. */
  set(name: string, value: number, typeIndex: number = 0): this {
    const { offset, types, entries } = this.endpoint(name);
    this.write(types[typeIndex], this.state + offset, value);
    if (entries.length > 0) this.call(entries[typeIndex]);
    return this;
  }

  value(name: string): unknown {
    const { offset, types } = this.endpoint(name);
    return this.read(types[0], this.state + offset);
  }

  /** Gives each output stream's frames. `input` gives the samples of the input streams. */
  render(count: number, input: (frame: number, channel: number) => number = () => 0): Record<string, unknown[]> {
    const { blockSize } = CONFIG;
    const streams = this.patch.endpoints.filter(({ kind }) => kind === 'stream');
    const outputs = Object.fromEntries(
      streams.filter(({ direction }) => direction === 'output').map(({ name }) => [name, [] as unknown[]]),
    );
    const visit = (wanted: string, use: (lane: Type, addresses: number[], name: string) => void): void => {
      for (const {
        name,
        direction,
        types: [type],
        offset,
      } of streams) {
        const [lane, size] = type.kind === 'vector' ? [type.element, type.size] : [type, 1];
        const at = (channel: number): number =>
          this.state + offset + (channel * blockSize + (this.frames % blockSize)) * lane.bytes;
        if (direction === wanted)
          use(
            lane,
            Array.from({ length: size }, (_, channel) => at(channel)),
            name,
          );
      }
    };
    for (const end = this.frames + count; this.frames < end; this.frames++) {
      visit('input', (lane, addresses) =>
        addresses.map((at, channel) => this.write(lane, at, input(this.frames, channel))),
      );
      this.call('render', this.frames % blockSize, (this.frames % blockSize) + 1);
      visit('output', (lane, addresses, name) => {
        const frame = addresses.map((at) => this.read(lane, at));
        outputs[name].push(frame.length > 1 ? frame : frame[0]);
      });
    }
    return outputs;
  }

  call(entry: string, ...args: number[]): void {
    const { bytes, state, patch } = this;
    bytes.writeInt32LE(this.fuel, state + StateField.fuel);
    this.entries[entry](state, ...args);
    const start = state + patch.outboxOffset;
    for (let at = start; at < start + this.field('outboxUsed'); ) {
      const { endpoint, type, bytes: size } = patch.messages[bytes.readInt32LE(at)];
      const frame = this.frames - (this.frames % CONFIG.blockSize) + bytes.readInt32LE(at + 4);
      this.messages.push({ endpoint, frame, value: this.read(type, at + MESSAGE_HEADER_BYTES) });
      at += size;
    }
    bytes.writeInt32LE(0, state + StateField.outboxUsed);
  }

  private endpoint(name: string): CompiledPatch['endpoints'][number] {
    return this.patch.endpoints.find((endpoint) => endpoint.name === name) as CompiledPatch['endpoints'][number];
  }

  private write({ kind }: Type, at: number, value: number): void {
    if (kind === 'float32') this.bytes.writeFloatLE(value, at);
    else if (kind === 'float64') this.bytes.writeDoubleLE(value, at);
    else if (kind === 'int64') this.bytes.writeBigInt64LE(BigInt(value), at);
    else this.bytes.writeInt32LE(value, at);
  }

  private read(type: Type, at: number): unknown {
    const { bytes } = this;
    switch (type.kind) {
      case 'struct':
        return Object.fromEntries(type.members.map(({ name, type, offset }) => [name, this.read(type, at + offset)]));
      case 'vector':
      case 'array':
        return Array.from({ length: type.size }, (_, index) =>
          this.read(type.element, at + index * type.element.bytes),
        );
      case 'complex32':
        return [bytes.readFloatLE(at), bytes.readFloatLE(at + 4)];
      case 'complex64':
        return [bytes.readDoubleLE(at), bytes.readDoubleLE(at + 8)];
      case 'float32':
        return bytes.readFloatLE(at);
      case 'float64':
        return bytes.readDoubleLE(at);
      case 'int64':
        return bytes.readBigInt64LE(at);
      case 'bool':
        return bytes.readInt32LE(at) !== 0;
      case 'string':
        return this.patch.strings[bytes.readInt32LE(at)];
      default:
        return bytes.readInt32LE(at);
    }
  }
}
