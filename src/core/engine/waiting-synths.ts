import { SynthField } from '../memory/layout.ts';
import type { Machine } from '../runtime/machine.ts';
import type { DefCode } from './def-code.ts';
import { messageOf } from './errors.ts';
import type { Forms } from './forms.ts';
import type { Log } from './log.ts';
import type { Synth } from './node.ts';
import type { Tree } from './tree.ts';

interface Parts {
  readonly machine: Machine;
  readonly tree: Tree;
  readonly forms: Forms;
  readonly log: Log;
}

interface Waiting {
  readonly synth: Synth;
  readonly code: DefCode;
  /** The block in which it was made. */
  readonly block: number;
  /** Its controls as they were in that block. */
  first?: Float32Array;
}

/**
 * Live, a synth whose def has no code yet takes its place in the tree and its commands, and is silent. Those that were
 * made in one block start in one block, once all their code is there.
 */
export class WaitingSynths {
  private readonly parts: Parts;
  private waiting: Waiting[] = [];
  /** Those that start in this block, with the values that their controls have had since `first`. */
  private readonly starting: (Waiting & { readonly latest: Float32Array })[] = [];
  private block = 0;

  constructor(parts: Parts) {
    this.parts = parts;
  }

  get isEmpty(): boolean {
    return this.waiting.length === 0;
  }

  add(synth: Synth, code: DefCode): void {
    synth.isKept = true;
    this.waiting.push({ synth, code, block: this.block });
  }

  /** Call it after the block's commands. */
  beginBlock(): void {
    this.block++;
    if (this.isEmpty) return;
    const alive = this.waiting.filter(({ synth }) => this.isAlive(synth));
    const isUnready = ({ code }: Waiting): boolean => !(code.best ?? code.failure);
    const held = new Set(alive.filter(isUnready).map(({ block }) => block));
    this.waiting = alive.filter(({ block }) => held.has(block));
    for (const each of alive) {
      each.first ??= this.controlsOf(each.synth).slice();
      if (!held.has(each.block)) this.start(each, each.first);
    }
  }

  /** A synth's first block has its first values, or a note whose gate has closed meanwhile would never end. */
  endBlock(): void {
    if (this.starting.length === 0) return;
    const { machine } = this.parts;
    for (const { synth, latest } of this.starting.splice(0)) {
      if (!this.isAlive(synth)) continue;
      this.controlsOf(synth).set(latest);
      machine.memory.i32[(synth.address + SynthField.controlsChanged) >>> 2] = 1;
      machine.hasChanged = true;
    }
  }

  private start(waiting: Waiting, first: Float32Array): void {
    const { tree, forms, log } = this.parts;
    const { synth, code } = waiting;
    try {
      tree.rehouse(synth, forms.linkCode(code));
    } catch (error) {
      log.line(`ERROR: synth ${synth.id} (${synth.def.name}) failed and was freed: ${messageOf(error)}`);
      tree.free(synth);
      return;
    }
    this.starting.push({ ...waiting, latest: this.controlsOf(synth).slice() });
    this.controlsOf(synth).set(first);
    forms.noteSynth(synth, code);
  }

  private isAlive(synth: Synth): boolean {
    return synth.parent !== null;
  }

  private controlsOf({ address, def }: Synth): Float32Array {
    return this.parts.machine.memory.floats(address + SynthField.controls, def.initialControls.length);
  }
}
