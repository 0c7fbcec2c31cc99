// The two ways in which a def calls its shared units.
import {
  type Address,
  type Callee,
  int,
  type ListedCall,
  Node,
  procedureOf,
  type Resource,
  SCRATCH,
  SYNTH,
} from '../../compiler/ir.ts';
import { builder } from '../staging/trace.ts';
import type { Cell } from '../staging/values.ts';
import type { SharedUnit } from './shared-unit.ts';
import { type Entry, FEWEST_PARAMETERS } from './unit-module.ts';
import type { UnitTrace } from './unit-trace.ts';
import type { Input } from './wires.ts';

const ENTRIES = ['start', 'render'] as const;

/** V8 takes more than linear time to optimise a function. */
const MOST_IN_A_RUN = 200;

const WHOLE_SYNTH: Address = { base: SYNTH, offset: 0 };

const inSynth = ({ variable }: Cell): Address => ({ base: SYNTH, offset: variable.offset as number });

function argumentsOf({ scratch, start, given, heard }: SharedUnit): Address[] {
  const args = [WHOLE_SYNTH, { base: SCRATCH, offset: scratch }, { base: SYNTH, offset: start }, ...given, ...heard];
  while (args.length < FEWEST_PARAMETERS) args.push(WHOLE_SYNTH);
  return args;
}

/** What calls read and write, besides their own state. */
class CallEffects {
  readonly reads = new Set<Resource>();
  readonly writes = new Set<Resource>();

  add({ module, given, heard }: SharedUnit, entry: Entry): this {
    for (const resource of module.effects[entry].reads) this.reads.add(resource);
    for (const resource of module.effects[entry].writes) this.writes.add(resource);
    for (const { region } of heard) this.reads.add(region);
    for (const { region } of given) this.writes.add(region);
    return this;
  }
}

/** As code of the unit's own, which can sleep and be moved as any other. */
export function callAlone(shared: SharedUnit): void {
  const { unit, module, words } = shared;
  const results = [unit.isDone, unit.isSettled, ...unit.outputs.map(({ latest }) => latest)];
  for (const entry of ENTRIES) {
    unit.isConstructing = entry === 'start';
    builder.within(unit.code[entry], () => {
      for (const { input, word, moves } of words) if (moves || entry === 'start') word.set(input);
      const { reads, writes } = new CallEffects().add(shared, entry);
      for (const cell of results) if (cell) writes.add(cell.variable);
      const args = argumentsOf(shared).map(({ base, offset }) =>
        offset === 0 ? base : builder.emit(new Node('add', 'i32', [base, int(offset)])),
      );
      const target = { from: 'kernel', name: module.entries[entry] } as const;
      builder.call(
        { target, params: args.map(({ type }) => type), result: 'void', reads, writes, cost: module.cost },
        args,
      );
    });
  }
}

/** Shared units in a row, as one call in the code of the first. The passes never see the others, which saves their time. */
export class CallRun {
  private readonly first: UnitTrace;
  private readonly calls: Record<Entry, ListedCall[]> = { start: [], render: [] };
  private readonly effects: Record<Entry, CallEffects> = { start: new CallEffects(), render: new CallEffects() };
  private cost = 0;

  constructor(first: UnitTrace) {
    this.first = first;
    // The others have to run whether it rests or not.
    first.isSettled = undefined;
  }

  get isFull(): boolean {
    return this.calls.start.length === MOST_IN_A_RUN;
  }

  add(shared: SharedUnit): void {
    const { unit, module, words } = shared;
    const args = argumentsOf(shared);
    this.cost += module.cost;
    for (const entry of ENTRIES) {
      unit.isConstructing = entry === 'start';
      const stores: ListedCall['stores'][number][] = [];
      for (const { input, word, moves } of words) {
        if (!moves && entry === 'render') continue;
        const from = input.constant ?? this.addressOf(input, entry);
        // A unit that is written out comes before the run, and may keep its value in a register.
        if (from === undefined) builder.within(this.first.code[entry], () => word.set(input));
        else stores.push({ to: inSynth(word), from });
      }
      this.calls[entry].push({ name: module.entries[entry], stores, args });
      this.effects[entry].add(shared, entry);
    }
  }

  close(): void {
    for (const entry of ENTRIES) {
      const target = { ...procedureOf([]), calls: this.calls[entry] };
      const { reads, writes } = this.effects[entry];
      const callee: Callee = { target, params: target.params, result: 'void', reads, writes, cost: this.cost };
      builder.within(this.first.code[entry], () => builder.call(callee, [SYNTH, SCRATCH]));
    }
  }

  /** Where a shared unit leaves the value. */
  private addressOf({ source }: Input, entry: Entry): Address | undefined {
    if (!source?.unit.isShared) return undefined;
    if (entry === 'start' || !source.block) return inSynth(source.latest);
    this.effects.render.reads.add(source.block.region);
    return source.block;
  }
}
