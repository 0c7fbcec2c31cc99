// When a def is compiled, and into which form. Live, all of that is done by jobs.
import { type CompiledDef, type Form, hostFunctionsOf } from '../compiler/program.ts';
import { GANG_SIZE } from '../memory/layout.ts';
import type { LoadedDef, Machine } from '../runtime/machine.ts';
import type { DefCode } from './def-code.ts';
import type { DefBody } from './defs.ts';
import { messageOf } from './errors.ts';
import { type EngineHost, type EngineOptions, followsScore } from './host.ts';
import { job, loading, type Task } from './jobs.ts';
import { type Log, Verbosity } from './log.ts';
import type { Synth } from './node.ts';
import type { Tasks } from './tasks.ts';
import type { Tree } from './tree.ts';
import type { WaitingSynths } from './waiting-synths.ts';

/** A def that is not played within this time of its arrival is being kept for later. */
const PLAYED_AT_ONCE_SECONDS = 0.25;

/** With fewer synths at once, a def's gang is not worth compiling. */
const FEWEST_IN_GANGS = 3 * GANG_SIZE;

interface Parts {
  readonly options: EngineOptions;
  readonly host: EngineHost;
  readonly machine: Machine;
  readonly tree: Tree;
  readonly waiting: WaitingSynths;
  readonly tasks: Tasks;
  readonly log: Log;
}

/**
 * - A def with no code is compiled for its first synth.
 * - Live, it is fused beforehand, at a time when no command waits for the host. So is one in the quick form, unless it
 *   is played at once and never again, as `{ }.play` does.
 * - A def that plays many synths at once gets a gang.
 */
export class Forms {
  private readonly parts: Parts;
  /** To be fused when the host is idle. The newest is taken first, as the likeliest to be played. */
  private readonly unfused: DefBody[] = [];
  /** Quick defs, oldest first. */
  private readonly arrivals: { body: DefBody; dueAt: number }[] = [];
  private readonly notices = new Set<string>();
  private blocks = 0;
  private isFusing = false;
  /** Set once many defs have queued up, and until the queue is empty. */
  isInBulk = false;

  constructor(parts: Parts) {
    this.parts = parts;
  }

  /** A client may be waiting to hear its def. A score's defs come ahead of their time. */
  get firstForm(): Form {
    return followsScore(this.parts.options) ? 'fused' : 'quick';
  }

  /** Call it before the code that a job has made is used. */
  *admit(compiled: CompiledDef): Task {
    const { host, log } = this.parts;
    for (const remark of compiled.remarks) log.line(remark, Verbosity.information);
    yield* loading(host.catalogue.hostFunctions, hostFunctionsOf(compiled.program));
  }

  noteDef(body: DefBody): void {
    const { realTime, sampleRate, blockSize } = this.parts.options;
    const form = body.code.best?.form;
    if (!realTime || form === 'fused') return;
    if (form) this.arrivals.push({ body, dueAt: this.blocks + (PLAYED_AT_ONCE_SECONDS * sampleRate) / blockSize });
    else this.unfused.push(body);
  }

  /** Undefined if its synths have to wait for a job. It throws if the def does not compile. */
  compiledOf({ code }: DefBody): CompiledDef | undefined {
    if (code.best) return code.best;
    try {
      if (!code.failure) code.best = this.parts.host.compile?.(code.graph);
    } catch (error) {
      code.failure = error;
    }
    if (code.failure) throw code.failure;
    return code.best;
  }

  /** The code for a new synth. It is linked for the first. */
  link(body: DefBody): LoadedDef {
    const { log, machine } = this.parts;
    const { code, outline } = body;
    const compiled = this.compiledOf(body);
    if (!compiled) return machine.standIn(outline.parameters.length);
    const loaded = code.load(compiled);
    for (const notice of outline.notices) {
      if (!this.notices.has(notice)) log.line(notice, Verbosity.information);
      this.notices.add(notice);
    }
    return loaded;
  }

  noteSynth(synth: Synth): void {
    const { machine, tasks, waiting } = this.parts;
    const { body } = synth.def;
    const { code } = body;
    if (!code.best) {
      waiting.add(synth);
      tasks.spawn(this.compile(body, this.firstForm));
    } else if (code.best.form === 'quick') {
      if (++code.quickSynths === 2) this.unfused.push(body);
    } else if (code.best.canGang && !code.asked.has('gang') && machine.synthsOf(synth.code) >= FEWEST_IN_GANGS) {
      tasks.spawn(this.compile(body, 'gang'));
    }
  }

  endBlock(): void {
    const { arrivals } = this;
    this.blocks++;
    this.isInBulk &&= this.parts.tasks.queued;
    for (; arrivals.length > 0 && arrivals[0].dueAt <= this.blocks; arrivals.shift()) {
      if (arrivals[0].body.code.quickSynths === 0) this.unfused.push(arrivals[0].body);
    }
    if (!this.isFusing && this.mayFuse) this.parts.tasks.spawn(this.fuseWhileIdle());
  }

  /** Has a job compile a form, unless the def has that or has asked for it. It logs a failure, and never throws. */
  *compile(body: DefBody, form: Form): Task {
    const { code, outline } = body;
    const isCovered = form !== 'gang' && (code.best?.form === 'fused' || (form === 'quick' && code.asked.has('fused')));
    if (isCovered || code.isReleased || code.failure || code.asked.has(form)) return;
    code.asked.add(form);
    try {
      const compiled = yield* job('compileDef', { def: code.source, form });
      yield* this.admit(compiled);
      if (code.isReleased) return;
      if (form === 'gang') this.useGang(code, compiled);
      else code.offer(compiled);
    } catch (error) {
      const outcome = code.best ? `plays on without its ${form} form` : 'does not compile';
      this.parts.log.line(`WARNING: ${outline.name} ${outcome}: ${messageOf(error)}`, Verbosity.warning);
      if (!code.best) code.failure = error;
    }
  }

  private get mayFuse(): boolean {
    const { tasks, waiting } = this.parts;
    return this.unfused.length > 0 && !tasks.queued && waiting.isEmpty;
  }

  private *fuseWhileIdle(): Task {
    this.isFusing = true;
    while (this.mayFuse) yield* this.compile(this.unfused.pop() as DefBody, 'fused');
    this.isFusing = false;
  }

  private useGang({ fused }: DefCode, compiled: CompiledDef): void {
    const { machine, tree } = this.parts;
    if (!fused) return;
    machine.loadGang(fused, compiled);
    for (const node of tree.root.family()) if (node.code === fused) machine.enlist(node.address, fused);
  }
}
