import type { Engine } from '../../../core/engine/engine.ts';
import { CommandError } from '../../../core/engine/errors.ts';
import { job, type Task } from '../../../core/engine/jobs.ts';
import { Verbosity } from '../../../core/engine/log.ts';
import type { Synth } from '../../../core/engine/node.ts';
import type { Entries, LinkedPatch, PatchCode } from './code.ts';
import type { Stage } from './instance.ts';
import { snap, withText } from './parameter.ts';
import { Player } from './player.ts';
import { Watcher } from './watcher.ts';

/** The patches of one engine. */
class Patches implements Stage {
  readonly engine: Engine;
  private readonly watcher: Watcher | undefined;
  private sessions = 0;

  constructor(engine: Engine) {
    const { watchesFiles, realTime } = engine.options;
    this.engine = engine;
    if (watchesFiles && realTime) this.watcher = new Watcher(engine, (code) => this.link(code));
  }

  /** The patch's data may be large, so a job copies it into the engine's memory. */
  *link({ program, ...code }: PatchCode): Task<LinkedPatch> {
    const { machine, log } = this.engine;
    const { constants: source, module } = program;
    const data = machine.heap.allocateUnzeroed(source.byteLength);
    if (data === 0) {
      throw new CommandError(`out of memory for the patch's data: ${machine.heap.shortage(source.byteLength)}`);
    }
    let entries: Entries;
    try {
      yield* job('copySamples', { source, samples: machine.memory.floats(data, source.length) });
      entries = machine.linkAt(program, data) as unknown as Entries;
    } catch (error) {
      machine.heap.free(data);
      throw error;
    }
    const entry = machine.functions.add(entries.renderTo);
    return {
      ...{ code, data, module, entries, entry },
      takesMidi: code.midi.length > 0,
      listed: ({ name }) => {
        for (const warning of code.warnings) log.lines(`WARNING: ${warning}`, Verbosity.warning);
        this.watcher?.watch(name, code.origin);
      },
      allowed(control, value) {
        const range = code.parameters[control]?.range;
        return range ? snap(value, range) : value;
      },
      annotate: withText,
      readerFor: (synth) => new Player(synth, this),
      release() {
        machine.functions.remove(entry);
        machine.heap.free(data);
      },
    };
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
}

const patchesByEngine = new WeakMap<Engine, Patches>();

export function attachPatch(engine: Engine, code: PatchCode): Task<LinkedPatch> {
  const patches = patchesByEngine.get(engine) ?? new Patches(engine);
  patchesByEngine.set(engine, patches);
  return patches.link(code);
}
