import type { Bridge } from '../../../core/platform.ts';
import { fillingJob } from '../../../engine/buffer-jobs.ts';
import type { Clients } from '../../../engine/clients.ts';
import type { Controls } from '../../../engine/controls.ts';
import type { Def, DefTable } from '../../../engine/defs.ts';
import { CommandError } from '../../../engine/errors.ts';
import type { EngineOptions } from '../../../engine/host.ts';
import type { CheckedDef, Task } from '../../../engine/jobs.ts';
import { type Log, Verbosity } from '../../../engine/log.ts';
import type { Node, Synth } from '../../../engine/node.ts';
import type { Tasks } from '../../../engine/tasks.ts';
import type { Tree } from '../../../engine/tree.ts';
import type { Machine } from '../../../runtime/machine.ts';
import type { Entries, LinkedPatch, PatchCode } from './code.ts';
import { Player } from './player.ts';
import { Watcher } from './watcher.ts';

interface Parts {
  readonly bridge: Bridge;
  readonly patches: Patches;
  readonly options: EngineOptions;
  readonly machine: Machine;
  readonly defs: DefTable;
  readonly tree: Tree;
  readonly controls: Controls;
  readonly clients: Clients;
  readonly tasks: Tasks;
  readonly log: Log;
}

/** Defs that run code of the user's own, and their synths. */
export class Patches {
  /** Where in the block the bundle that is being performed falls: from 0 up to the block's size. */
  frame = 0;
  private readonly engine: Parts;
  private readonly watcher: Watcher | undefined;
  private sessions = 0;

  constructor(engine: Parts) {
    this.engine = engine;
    if (engine.options.watchesPatches && engine.options.realTime) this.watcher = new Watcher(engine, this);
  }

  /** Defines a def that has a patch. Synths of an earlier def of that name play on as they are. */
  *define(checked: CheckedDef, code: PatchCode): Task {
    this.list(checked, yield* this.link(code));
  }

  /** The patch's data may be large, so the host copies it into the shared memory. */
  *link({ program, ...code }: PatchCode): Task<LinkedPatch> {
    const { machine } = this.engine;
    const { constants } = program;
    const data = machine.heap.allocateUnzeroed(constants.byteLength);
    if (data === 0) throw new CommandError("out of memory for the patch's data");
    try {
      yield* fillingJob(this.engine.bridge, 'copySamples', {
        source: constants,
        samples: machine.memory.floats(data, constants.length),
      });
      return { code, data, module: program.module, entries: machine.linkAt(program, data) as unknown as Entries };
    } catch (error) {
      machine.heap.free(data);
      throw error;
    }
  }

  list({ outline, source, compiled }: CheckedDef, linked: LinkedPatch): Def {
    const { defs, machine, log } = this.engine;
    try {
      defs.define({ outline, source, compiled }).patch = linked;
    } catch (error) {
      machine.heap.free(linked.data);
      throw error;
    }
    for (const warning of linked.code.warnings) log.lines(`WARNING: ${warning}`, Verbosity.warning);
    this.watcher?.watch(outline.name, linked.code.origin);
    return defs.get(outline.name) as Def;
  }

  /** Gives a running synth another def. It keeps its id, its place, and the controls that both defs have. */
  swap(synth: Synth, def: Def): void {
    this.engine.tree.succeed(synth, def, (heir) => this.playerOf(synth).moveTo(heir));
  }

  /** Returns the value as the control's range allows it. */
  set(synth: Synth, control: number, value: number): number {
    return this.playerOf(synth).set(control, value, this.frame);
  }

  /** A group stands for all the patches in it. */
  sendMidi(node: Node, message: number): void {
    if (!node.isSynth()) for (let child = node.head; child; child = child.next) this.sendMidi(child, message);
    else if (node.def.body.patch) this.playerOf(node).sendMidi(message, this.frame);
  }

  render(address: number, inputs: number, outputs: number): void {
    this.playerOf(this.engine.tree.at(address) as Synth).render(inputs, outputs);
  }

  reportFault(synth: Synth, fault: string, hasOlderCode: boolean): void {
    const { log, tree } = this.engine;
    let outcome = 'was freed';
    if (hasOlderCode) outcome = 'keeps its old code';
    else if (this.watcher) outcome = 'is silent until its patch is saved again';
    else tree.end(synth);
    log.lines(`ERROR: synth ${synth.id} (${synth.def.name}) failed and ${outcome}: ${fault}`);
  }

  newSession(): number {
    return Math.imul(this.engine.options.seed + ++this.sessions, 0x9e3779b1) >>> 1;
  }

  private playerOf(synth: Synth): Player {
    synth.player ??= new Player(synth, this.engine);
    return synth.player;
  }
}
