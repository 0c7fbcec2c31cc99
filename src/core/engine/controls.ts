import { mappingsOffset, Shared, SynthField } from '../memory/layout.ts';
import type { Cell } from '../osc/reader.ts';
import type { Machine } from '../runtime/machine.ts';
import { post } from './events.ts';
import type { Node, Synth } from './node.ts';
import type { Tree } from './tree.ts';

/** A control's index, or the name of a run of controls. */
export type ControlKey = number | string;

export type BusKind = 'c' | 'a';

const UNMAPPED = 0;

/** The index of the control `offset` places after `key`, or -1 if the synth has none. */
function indexOf({ def }: Synth, key: ControlKey, offset: number): number {
  if (typeof key === 'number')
    return key + offset >= 0 && key + offset < def.initialControls.length ? key + offset : -1;
  const range = def.body.controlsByName.get(key);
  return range !== undefined && offset < range.count ? range.index + offset : -1;
}

/** Reads, sets and maps controls. A group stands for all synths below it, and a control that one lacks is skipped. */
export class Controls {
  private readonly machine: Machine;
  private readonly tree: Tree;

  constructor(machine: Machine, tree: Tree) {
    this.machine = machine;
    this.tree = tree;
  }

  /** The value that was last set, also while the control is mapped. 0 if there is no such control. */
  get(synth: Synth, key: ControlKey, offset: number): number {
    const index = indexOf(synth, key, offset);
    return index < 0 ? 0 : this.machine.memory.f32[((synth.address + SynthField.controls) >>> 2) + index];
  }

  /** The bus that a control reads, such as 'c3' or 'a0', or else its value. */
  describe(synth: Synth, index: number): string | number {
    const mapping = this.machine.memory.i32[this.mappings(synth) + index];
    if (mapping === UNMAPPED) return this.get(synth, index, 0);
    return mapping > 0 ? `c${mapping - 1}` : `a${-1 - mapping}`;
  }

  isMapped(synth: Synth, index: number): boolean {
    return this.machine.memory.i32[this.mappings(synth) + index] !== UNMAPPED;
  }

  /** What a control reads in this block: its own value, or its bus's. */
  current(synth: Synth, index: number): number {
    const { memory, layout, config } = this.machine;
    const mapping = memory.i32[this.mappings(synth) + index];
    if (mapping === UNMAPPED) return this.get(synth, index, 0);
    if (mapping > 0) return memory.f32[(layout.controlBuses >>> 2) + mapping - 1];
    return memory.f32[(layout.audioBuses >>> 2) + (-1 - mapping) * config.blockSize];
  }

  /** Gives `heir` the value and the mapping that a control has in `synth`, if both have one of that name. */
  inherit(synth: Synth, heir: Synth, name: string, keepsValue: boolean): void {
    const [from, to] = [indexOf(synth, name, 0), indexOf(heir, name, 0)];
    if (from < 0 || to < 0) return;
    if (keepsValue) this.set(heir, to, 0, { value: this.get(synth, from, 0) });
    this.setMapping(heir, to, this.machine.memory.i32[this.mappings(synth) + from]);
  }

  set(node: Node, key: ControlKey, offset: number, cell: Cell): void {
    if (!node.isSynth()) {
      for (let child = node.head; child; child = child.next) this.set(child, key, offset, cell);
      return;
    }
    const index = indexOf(node, key, offset);
    if (index < 0) return;
    const { f32 } = this.machine.memory;
    const at = ((node.address + SynthField.controls) >>> 2) + index;
    f32[at] = cell.value;
    this.setMapping(node, index, UNMAPPED);
    if (!node.queue) return;
    const allowed = node.def.body.attachment?.allowed(index, f32[at]) ?? f32[at];
    f32[at] = allowed;
    post(node.queue, { frame: this.tree.eventFrame, control: index, value: allowed });
  }

  /** A negative bus unmaps; one past the last is ignored. */
  map(node: Node, key: ControlKey, offset: number, kind: BusKind, bus: number): void {
    if (!node.isSynth()) {
      for (let child = node.head; child; child = child.next) this.map(child, key, offset, kind, bus);
      return;
    }
    const { controlBuses, audioBuses } = this.machine.config;
    const index = indexOf(node, key, offset);
    if (index < 0 || bus >= (kind === 'c' ? controlBuses : audioBuses)) return;
    if (bus < 0) this.setMapping(node, index, UNMAPPED);
    else this.setMapping(node, index, kind === 'c' ? 1 + bus : -1 - bus);
  }

  /** Visits the first `count` controls from `key` on that each synth has, however large `count` is. */
  forRange(node: Node, key: ControlKey, count: number, visit: (synth: Synth, offset: number) => void): void {
    if (!node.isSynth()) {
      for (const child of node.children()) this.forRange(child, key, count, visit);
      return;
    }
    const first = typeof key === 'number' ? Math.max(0, -key) : 0;
    for (let offset = first; offset < count && indexOf(node, key, offset) >= 0; offset++) visit(node, offset);
  }

  private mappings({ address, def }: Synth): number {
    return (address + mappingsOffset(def.initialControls.length)) >>> 2;
  }

  private setMapping(synth: Synth, index: number, mapping: number): void {
    const { i32 } = this.machine.memory;
    i32[this.mappings(synth) + index] = mapping;
    i32[(synth.address + SynthField.controlsChanged) >>> 2] = 1;
    if (mapping !== UNMAPPED) {
      i32[(synth.address + SynthField.mapped) >>> 2] |= mapping > 0 ? Shared.controlBuses : Shared.audioBuses;
      this.machine.enlist(synth.address, synth.code);
    }
    this.machine.hasChanged = true;
  }
}
