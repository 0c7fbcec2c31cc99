// What connects one unit's outputs to others' inputs.
import type { Effects } from '../../compiler/effects.ts';
import { constant, int, type Node, Region, SCRATCH, SYNTH, Variable } from '../../compiler/ir.ts';
import { ScratchField } from '../../memory/layout.ts';
import { Rate } from '../../synthdef/types.ts';
import { Indexed, NumberArray } from '../staging/memory-array.ts';
import { builder, trace } from '../staging/trace.ts';
import { Cell, Live } from '../staging/values.ts';
import type { UnitTrace } from './unit-trace.ts';

/** A slot is not used again until this many others are free, because sharing one can keep two loops from fusing. */
const SPARE_SLOTS = 24;

/** Hands out blocks of the scratch space. */
export class ScratchSpace {
  private readonly spare: { offset: number; storage: Region }[] = [];
  private lent: { offset: number; bytes: number } = { offset: 0, bytes: ScratchField.end };

  take(): NumberArray {
    const { blockSize } = trace().config;
    const slot = (this.spare.length > SPARE_SLOTS && this.spare.shift()) || this.newSlot(blockSize);
    return new NumberArray('f32', SCRATCH, slot.offset, blockSize, new Region('a signal', 'private', slot.storage));
  }

  /** Floats that are not handed out again in this def. */
  reserve(count: number): NumberArray {
    return new NumberArray('f32', SCRATCH, this.newSlot(count).offset, count, new Region('a workspace', 'private'));
  }

  /** A block that stays as it is between blocks, in the synth's memory. */
  keep(): NumberArray {
    const { frame, config } = trace();
    const offset = frame.place(4 * config.blockSize, 16);
    return new NumberArray('f32', SYNTH, offset, config.blockSize, new Region('a signal', 'private'));
  }

  /** The offset of the scratch space for a call to a shared unit. All calls use it in turn. */
  lend(bytes: number): number {
    if (bytes > this.lent.bytes) this.lent = { offset: trace().scratch.place(bytes, 16), bytes };
    return this.lent.offset;
  }

  giveBack({ base, offset, region }: NumberArray): void {
    if (base === SCRATCH) this.spare.push({ offset, storage: region.storage });
  }

  private newSlot(count: number): { offset: number; storage: Region } {
    return { offset: trace().scratch.place(4 * count, 16), storage: new Region('a scratch slot', 'private') };
  }
}

export class Output {
  readonly unit: UnitTrace;
  /** The constructor's sample. */
  first: Cell = new Cell(new Variable('f32'));
  /** Its value in the current block, at any rate but audio. */
  latest: Cell = this.first;
  /** Its samples in the current block, at audio rate. */
  readonly block: NumberArray | undefined;
  /** The constructor's sample, if it is known while the def is compiled. */
  knownFirst: Node | undefined;
  /** A stream reads it. A stream runs whenever it is pulled, so the value has to stay where it can be found. */
  readonly feedsStream: boolean;

  constructor(unit: UnitTrace, feedsStream: boolean, block: NumberArray | undefined) {
    this.unit = unit;
    this.feedsStream = feedsStream;
    this.block = block;
  }

  /** Sample `index`, or the constructor's. */
  read(isConstructing: boolean, index: Node): unknown {
    const isFirst = this.unit.rate === Rate.scalar || (isConstructing && this.unit.rate !== Rate.demand);
    if (isFirst) return this.knownFirst ?? this.first.get();
    return this.block ? this.block.at(index) : this.latest.get();
  }

  write(isConstructing: boolean, index: unknown, value: unknown): void {
    if (isConstructing) this.first.set(value);
    else if (this.block) this.block.put(index, value);
    else this.latest.set(value);
  }

  /** Puts the constructor's sample where code that was traced for a block looks for it. */
  showFirstTo({ reads, sampleReads }: Effects): void {
    const place = this.block?.region.storage ?? this.latest.variable;
    const isRead = reads.has(place) || sampleReads.has(place);
    if (isRead && this.unit.rate !== Rate.demand) this.write(false, 0, this.first.get());
  }

  /** Called at the end of the constructor. */
  settleFirst(): void {
    const value = builder.peek(this.first.variable);
    if (value?.op === 'const') this.knownFirst = value;
    if (this.feedsStream) this.block?.put(0, this.first.get());
  }
}

const FIRST_SAMPLE = int(0);

export class Input extends Live {
  readonly source: Output | undefined;
  /** Its value, if that is known while the def is compiled. */
  readonly constant: number | undefined;
  readonly rate: Rate;
  readonly isSignal: boolean;
  /** The sample that the loop being traced is at. */
  current: unknown;
  private readonly reader: UnitTrace;

  constructor(reader: UnitTrace, source: Output | number, isSignal: boolean) {
    super(() => this.current ?? this.at(isSignal ? reader.sampleIndex : FIRST_SAMPLE));
    this.reader = reader;
    this.isSignal = isSignal;
    this.source = typeof source === 'number' ? undefined : source;
    this.rate = this.source?.unit.rate ?? Rate.scalar;
    if (this.rate === Rate.scalar) this.constant = this.source ? this.source.knownFirst?.value : (source as number);
  }

  at(index: Node): unknown {
    return this.source ? this.source.read(this.reader.isConstructing, index) : constant('f32', this.constant as number);
  }
}

/** Presents an input or output of any rate as an array of a block's samples. */
export class BlockView extends Indexed {
  readonly at: (index: unknown) => unknown;
  readonly put: (index: unknown, value: unknown) => void;

  constructor(length: number, at: (index: unknown) => unknown, put: (index: unknown, value: unknown) => void) {
    super(SYNTH, 0, length, new Region('a view', 'private'));
    this.at = at;
    this.put = put;
  }
}
