import type { EventQueue, EventReader, SynthEvent } from '../../../core/dsp/services.ts';
import type { Def } from '../../../core/engine/defs.ts';
import type { Engine } from '../../../core/engine/engine.ts';
import { post } from '../../../core/engine/events.ts';
import type { Synth } from '../../../core/engine/node.ts';
import { SynthField } from '../../../core/memory/layout.ts';
import { ShortCut } from '../layout.ts';
import { patchOf } from './code.ts';
import { startsSlowly } from './fuel.ts';
import { Instance, type Stage } from './instance.ts';
import { MidiMemory } from './midi-memory.ts';

/** New code fades in over this time, once it has begun to sound or has been waited for long enough. */
const FADE_SECONDS = 0.05;
const WAIT_SECONDS = 0.5;
/** Only a paused synth, or a flood, gathers this many. They are then delivered without waiting for their frames. */
const MAX_QUEUED = 4096;

/** One version of the code. It fades in over those before it. */
interface Layer {
  readonly instance: Instance;
  waitedFrames: number;
  /** From 0 to 1. */
  progress: number;
}

/** Plays a patch for one synth: it times the events, and fades from old code to new. */
export class Player implements EventReader {
  private synth: Synth;
  private readonly stage: Stage;
  private readonly engine: Engine;
  /** Oldest first. */
  private readonly layers: Layer[] = [];
  private readonly midi = new MidiMemory();
  /** The last value of each parameter that has been set or mapped. */
  private readonly values = new Map<string, number>();
  /** The def whose code was started last. */
  private started: Def | undefined;
  /** That code, until it is ready to be a layer. */
  private coming: Instance | undefined;
  private hasPlayed = false;
  /** The old code is not told of the values that are handed on to the new. */
  private isMoving = false;
  /** The address of the synth's `ShortCut`, once it has rendered. */
  private shortCut = 0;

  constructor(synth: Synth, stage: Stage) {
    this.synth = synth;
    this.stage = stage;
    this.engine = stage.engine;
  }

  accepts(event: SynthEvent): boolean {
    if ('control' in event) {
      const parameter = patchOf(this.synth.def).code.parameters[event.control];
      if (parameter) this.values.set(parameter.name, event.value);
      if (!parameter || !this.started || this.isMoving) return false;
    }
    this.closeShortCut();
    if (this.events.length < MAX_QUEUED) return true;
    for (const { instance } of this.layers) instance.refuel();
    for (const queued of [...this.events.splice(0), event]) this.deliver(queued);
    return false;
  }

  /** Only a short cut lets a trap out of the patch. */
  survives(trap: Error): boolean {
    if (this.layers.length === 0) return false;
    this.closeShortCut();
    this.layers[0].instance.stop(trap);
    this.endBlock();
    return true;
  }

  /** The heir's code starts with the next block. A parameter that was never set takes its new initial value. */
  moveTo(heir: Synth): void {
    const { synth, events } = this;
    const { parameters } = patchOf(heir.def).code;
    const queue = heir.queue as EventQueue;
    for (const event of events) {
      const control = 'control' in event ? heir.def.body.controlsByName.get(this.nameOf(event.control)) : undefined;
      if (!('control' in event)) queue.events.push(event);
      else if (control && parameters[control.index]) queue.events.push({ ...event, control: control.index });
    }
    queue.reader = this;
    this.synth = heir;
    this.shortCut = 0;
    this.isMoving = true;
    for (const { name, index } of heir.def.body.outline.parameterNames) {
      this.engine.controls.inherit(synth, heir, name, !parameters[index] || this.values.has(name));
    }
    this.isMoving = false;
  }

  render(shortCut: number, inputs: number, outputs: number): void {
    const { layers, events } = this;
    const { blockSize } = this.engine.machine.config;
    this.shortCut = shortCut;
    this.closeShortCut();
    this.followBuses();
    if (this.started !== this.synth.def) this.start();
    const isNew = this.admit();
    if (!this.hasPlayed) {
      // The events wait for the first code.
      this.mix(outputs);
      return;
    }
    for (const { instance } of layers) instance.beginBlock(inputs);
    // Many patches prepare themselves at the top of run(), and would miss a note that came before that.
    let frame = this.advance(0, isNew ? 1 : 0);
    if (isNew) this.replayMidi();
    for (const event of events) {
      frame = this.advance(frame, event.frame);
      this.deliver(event);
    }
    events.length = 0;
    this.advance(frame, blockSize);
    this.endBlock();
    this.mix(outputs);
    if (layers.length === 1 && layers[0].progress === 1 && layers[0].instance.def === this.synth.def) {
      layers[0].instance.offerShortCut(shortCut);
    }
  }

  endBlock(): void {
    const { layers } = this;
    for (const layer of layers) layer.instance.endBlock(this.synth, layer === layers.at(-1));
    this.dropFailures();
  }

  dispose(): void {
    this.coming?.dispose();
    for (const { instance } of this.layers.splice(0)) instance.dispose();
  }

  private get events(): SynthEvent[] {
    return (this.synth.queue as EventQueue).events;
  }

  private nameOf(control: number): string {
    return patchOf(this.synth.def).code.parameters[control]?.name ?? '';
  }

  private closeShortCut(): void {
    if (this.shortCut !== 0) this.engine.machine.memory.i32[(this.shortCut >>> 2) + ShortCut.state] = 0;
  }

  private deliver(event: SynthEvent): void {
    if ('midi' in event) this.midi.hear(event.midi);
    for (const { instance } of this.layers) {
      if ('midi' in event) instance.sendMidi(event.midi);
      else if ('control' in event) instance.set(this.nameOf(event.control), event.value);
    }
  }

  private advance(from: number, to: number): number {
    if (to <= from) return from;
    for (const { instance } of this.layers) instance.render(from, to);
    return to;
  }

  /** A mapped parameter takes its bus's value once a block, and its own again when the mapping ends. */
  private followBuses(): void {
    const { synth } = this;
    const { machine, controls } = this.engine;
    if (machine.memory.i32[(synth.address + SynthField.mapped) >>> 2] === 0) return;
    const { parameters } = patchOf(synth.def).code;
    for (let control = 0; control < parameters.length; control++) {
      const parameter = parameters[control];
      if (!parameter || !(controls.isMapped(synth, control) || this.values.has(parameter.name))) continue;
      const value = patchOf(synth.def).allowed(control, controls.current(synth, control));
      if (Math.fround(value) !== Math.fround(this.values.get(parameter.name) ?? Number.NaN))
        post(synth.queue as EventQueue, { frame: 0, control, value });
    }
  }

  private start(): void {
    const { def } = this.synth;
    const { options, host } = this.engine;
    // A score's synth must begin at its time.
    const mayBeLate = options.realTime && host.platform.sharesMemory && (!options.scored || this.started !== undefined);
    this.started = def;
    this.coming?.dispose();
    this.coming = new Instance(def, this.stage, this.values, mayBeLate && startsSlowly(patchOf(def).code));
  }

  /** Tells whether new code has joined the layers. */
  private admit(): boolean {
    const instance = this.coming;
    if (!instance?.isReady) return false;
    instance.catchUp(this.values);
    this.layers.push({ instance, waitedFrames: 0, progress: this.hasPlayed ? 0 : 1 });
    this.coming = undefined;
    this.hasPlayed = true;
    return true;
  }

  private replayMidi(): void {
    for (const message of this.midi.messages()) this.layers[this.layers.length - 1].instance.sendMidi(message);
  }

  private dropFailures(): void {
    const { layers } = this;
    for (let index = layers.length - 1; index >= 0; index--) {
      const { instance } = layers[index];
      if (instance.fault === undefined) continue;
      layers.splice(index, 1);
      instance.dispose();
      this.stage.reportFault(this.synth, instance.fault, layers.length > 0);
    }
  }

  private mix(outputs: number): void {
    const { layers } = this;
    const { config, memory } = this.engine.machine;
    const { blockSize, sampleRate } = config;
    const channels = patchOf(this.synth.def).code.width.outputs;
    if (layers.length === 1 && layers[0].progress === 1) {
      layers[0].instance.copyOutputs(outputs, channels);
      return;
    }
    memory.f32.fill(0, outputs >>> 2, (outputs >>> 2) + channels * blockSize);
    const step = 1 / (FADE_SECONDS * sampleRate);
    for (const layer of layers) {
      // A delay is silent until it has filled. The old code covers for it.
      if (layer.progress === 0 && layer.waitedFrames < WAIT_SECONDS * sampleRate && layer.instance.isSilent()) {
        layer.waitedFrames += blockSize;
        continue;
      }
      layer.instance.fadeOutputs(outputs, channels, layer.progress, step);
      layer.progress = Math.min(1, layer.progress + step * blockSize);
    }
    const covered = layers.findLastIndex(({ progress }) => progress === 1);
    for (const { instance } of layers.splice(0, Math.max(covered, 0))) instance.dispose();
  }
}
