// When a def is compiled, and into which form. Live, all of that is done by jobs.
import { type CompiledDef, type Form, hostFunctionsOf } from '../compiler/program.ts';
import { GANG_SIZE } from '../memory/layout.ts';
import type { LoadedDef, Machine } from '../runtime/machine.ts';
import { clockOf, takesClockFromControls } from '../synthdef/clock.ts';
import type { Controls } from './controls.ts';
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
/** A queue of this many commands means that a client is loading its library. */
const BULK = 8;

interface Parts {
  readonly options: EngineOptions;
  readonly host: EngineHost;
  readonly machine: Machine;
  readonly tree: Tree;
  readonly controls: Controls;
  readonly waiting: WaitingSynths;
  readonly tasks: Tasks;
  readonly log: Log;
}

/**
 * - A def with no code is compiled for its first synth.
 * - Live, it is fused beforehand, at a time when no command waits for the host. So is one in the quick form, unless it
 *   is played at once and never again, as `{ }.play` does.
 * - A def that plays many synths at once gets a gang.
 * - A def that takes its block size or rate from controls has all of that for each pair that its synths ask for.
 */
export class Forms {
  private readonly parts: Parts;
  /** To be fused when the host is idle. The newest is taken first, as the likeliest to be played. */
  private readonly unfused: DefCode[] = [];
  /** Quick defs, oldest first. */
  private readonly arrivals: { code: DefCode; dueAt: number }[] = [];
  private readonly notices = new Set<string>();
  private blocks = 0;
  private isFusing = false;
  /** Set once many defs have queued up, and until the queue is empty. */
  private isInBulk = false;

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

  noteDef({ code }: DefBody): void {
    const { realTime, sampleRate, blockSize } = this.parts.options;
    const form = code.best?.form;
    if (!realTime || form === 'fused') return;
    if (form) this.arrivals.push({ code, dueAt: this.blocks + (PLAYED_AT_ONCE_SECONDS * sampleRate) / blockSize });
    else this.unfused.push(code);
  }

  /** Undefined if its synths have to wait for a job. It throws if the def does not compile. */
  compiledOf(code: DefCode): CompiledDef | undefined {
    if (code.best) return code.best;
    try {
      if (!code.failure) code.best = this.parts.host.compile?.(code.graph);
    } catch (error) {
      code.failure = error;
    }
    if (code.failure) throw code.failure;
    return code.best;
  }

  /** The code for a new synth. If its controls choose that, it stands silent until `chooseClock`. */
  link({ code, outline }: DefBody): LoadedDef {
    return takesClockFromControls(outline)
      ? this.parts.machine.standIn(outline.parameters.length)
      : this.linkCode(code);
  }

  /** It is linked for the first synth. */
  linkCode(code: DefCode): LoadedDef {
    const { machine } = this.parts;
    const { outline } = code;
    const compiled = this.compiledOf(code);
    if (!compiled) return machine.standIn(outline.parameters.length);
    const loaded = code.load(compiled);
    for (const notice of outline.notices) this.logOnce(notice, Verbosity.information);
    for (const warning of outline.warnings) this.logOnce(warning, Verbosity.warning);
    return loaded;
  }

  /** Gives a new synth the code for the block size and rate that its controls now hold. If it throws, the synth is freed. */
  chooseClock(synth: Synth): void {
    const { options, controls, tree, log } = this.parts;
    const { code: usual, outline } = synth.def.body;
    const warn = (problem: string): void =>
      log.line(`WARNING: synth ${synth.id} (${synth.def.name}): ${problem}`, Verbosity.warning);
    const clock = clockOf(outline, options, warn, (index) => controls.current(synth, index));
    const { blockSize, oversample } = clockOf(outline, options);
    const code = clock.blockSize === blockSize && clock.oversample === oversample ? usual : usual.on(clock);
    try {
      if (this.compiledOf(code)) tree.rehouse(synth, this.linkCode(code));
    } catch (error) {
      tree.free(synth);
      throw error;
    }
    this.noteSynth(synth, code);
  }

  noteSynth(synth: Synth, code: DefCode): void {
    const { machine, tasks, waiting } = this.parts;
    if (!code.best) {
      waiting.add(synth, code);
      tasks.spawn(this.compileCode(code, this.firstForm));
    } else if (code.best.form === 'quick') {
      if (++code.quickSynths === 2) this.unfused.push(code);
    } else if (code.best.canGang && !code.asked.has('gang') && machine.synthsOf(synth.code) >= FEWEST_IN_GANGS) {
      tasks.spawn(this.compileCode(code, 'gang'));
    }
  }

  /** Ask as a def arrives. */
  arrivesInBulk(): boolean {
    this.isInBulk ||= this.parts.tasks.queueLength >= BULK;
    return this.isInBulk;
  }

  endBlock(): void {
    const { arrivals } = this;
    this.blocks++;
    this.isInBulk &&= this.parts.tasks.queued;
    for (; arrivals.length > 0 && arrivals[0].dueAt <= this.blocks; arrivals.shift()) {
      if (arrivals[0].code.quickSynths === 0) this.unfused.push(arrivals[0].code);
    }
    if (!this.isFusing && this.mayFuse) this.parts.tasks.spawn(this.fuseWhileIdle());
  }

  /** Has a job compile a form, unless the def has that or has asked for it. It logs a failure, and never throws. */
  compile({ code }: DefBody, form: Form): Task {
    return this.compileCode(code, form);
  }

  private *compileCode(code: DefCode, form: Form): Task {
    const { outline, source, clock } = code;
    const isCovered = form !== 'gang' && (code.best?.form === 'fused' || (form === 'quick' && code.asked.has('fused')));
    if (isCovered || code.isReleased || code.failure || code.asked.has(form)) return;
    code.asked.add(form);
    try {
      const compiled = yield* job('compileDef', { def: source, form, clock, open: code.best?.open });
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

  private logOnce(line: string, verbosity: number): void {
    if (!this.notices.has(line)) this.parts.log.line(line, verbosity);
    this.notices.add(line);
  }

  private get mayFuse(): boolean {
    const { tasks, waiting } = this.parts;
    return this.unfused.length > 0 && !tasks.queued && waiting.isEmpty;
  }

  private *fuseWhileIdle(): Task {
    this.isFusing = true;
    while (this.mayFuse) yield* this.compileCode(this.unfused.pop() as DefCode, 'fused');
    this.isFusing = false;
  }

  private useGang({ fused, best }: DefCode, compiled: CompiledDef): void {
    const { machine, tree } = this.parts;
    if (!fused || !compiled.canGang || compiled.edition !== best?.edition) return;
    machine.loadGang(fused, compiled);
    for (const node of tree.root.family()) if (node.code === fused) machine.enlist(node.address, fused);
  }
}
