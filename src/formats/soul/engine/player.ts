import type { Def } from '../../../engine/defs.ts';
import type { Synth } from '../../../engine/node.ts';
import { SynthField } from '../../../memory/layout.ts';
import { patchOf } from './code.ts';
import { startsSlowly } from './fuel.ts';
import { Instance, type Stage } from './instance.ts';
import { MidiMemory } from './midi-memory.ts';
import { snap } from './parameter.ts';

/** New code fades in over this time, once it has begun to sound or has been waited for long enough. */
const FADE_SECONDS = 0.05;
const WAIT_SECONDS = 0.5;
/** Only a paused synth, or a flood, gathers this many. They are then delivered without waiting for their frames. */
const MAX_QUEUED = 4096;

/** A parameter's value, or a MIDI message if there is no name. */
interface PatchEvent {
  readonly frame: number;
  readonly name: string | undefined;
  readonly value: number;
}

/** One version of the code. It fades in over those before it. */
interface Layer {
  readonly instance: Instance;
  waitedFrames: number;
  /** From 0 to 1. */
  progress: number;
}

/** Plays a patch for one synth: it times the events, and fades from old code to new. */
export class Player {
  private synth: Synth;
  private readonly stage: Stage;
  /** Oldest first. */
  private readonly layers: Layer[] = [];
  private readonly queue: PatchEvent[] = [];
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

  constructor(synth: Synth, stage: Stage) {
    this.synth = synth;
    this.stage = stage;
  }

  /** Sends a control's value to the patch, and returns it as its range allows. */
  set(control: number, value: number, frame: number): number {
    const parameter = patchOf(this.synth.def).code.parameters[control];
    if (!parameter) return value;
    const allowed = parameter.range ? snap(value, parameter.range) : value;
    this.values.set(parameter.name, allowed);
    if (this.started && !this.isMoving) this.enqueue({ frame, name: parameter.name, value: allowed });
    return allowed;
  }

  /** The heir's code starts with the next block. A parameter that was never set takes its new initial value. */
  moveTo(heir: Synth): void {
    const { synth, stage } = this;
    const { parameters } = patchOf(heir.def).code;
    this.synth = heir;
    heir.player = this;
    this.isMoving = true;
    for (const { name, index } of heir.def.body.outline.parameterNames) {
      stage.controls.inherit(synth, heir, name, !parameters[index] || this.values.has(name));
    }
    this.isMoving = false;
  }

  sendMidi(message: number, frame: number): void {
    this.enqueue({ frame, name: undefined, value: message });
  }

  render(inputs: number, outputs: number): void {
    const { layers, queue } = this;
    const { blockSize } = this.stage.machine.config;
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
    for (const event of queue) {
      frame = this.advance(frame, event.frame);
      this.deliver(event);
    }
    queue.length = 0;
    this.advance(frame, blockSize);
    for (const layer of layers) layer.instance.endBlock(this.synth, layer === layers.at(-1));
    this.dropFailures();
    this.mix(outputs);
  }

  dispose(): void {
    this.coming?.dispose();
    for (const { instance } of this.layers.splice(0)) instance.dispose();
  }

  private enqueue(event: PatchEvent): void {
    if (this.queue.push(event) <= MAX_QUEUED) return;
    for (const { instance } of this.layers) instance.refuel();
    for (const queued of this.queue.splice(0)) this.deliver(queued);
  }

  private deliver({ name, value }: PatchEvent): void {
    if (name === undefined) this.midi.hear(value);
    for (const { instance } of this.layers) {
      if (name === undefined) instance.sendMidi(value);
      else instance.set(name, value);
    }
  }

  private advance(from: number, to: number): number {
    if (to <= from) return from;
    for (const { instance } of this.layers) instance.render(from, to);
    return to;
  }

  /** A mapped parameter takes its bus's value once a block, and its own again when the mapping ends. */
  private followBuses(): void {
    const { synth, stage } = this;
    if (stage.machine.memory.i32[(synth.address + SynthField.mapped) >>> 2] === 0) return;
    const { parameters } = patchOf(synth.def).code;
    for (let control = 0; control < parameters.length; control++) {
      const parameter = parameters[control];
      if (!parameter || !(stage.controls.isMapped(synth, control) || this.values.has(parameter.name))) continue;
      const heard = stage.controls.current(synth, control);
      const value = parameter.range ? snap(heard, parameter.range) : heard;
      if (Math.fround(value) !== Math.fround(this.values.get(parameter.name) ?? Number.NaN))
        this.set(control, value, 0);
    }
  }

  private start(): void {
    const { def } = this.synth;
    const { realTime, scored } = this.stage.options;
    // A score's synth must begin at its time.
    const mayBeLate = realTime && (!scored || this.started !== undefined);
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
      this.stage.patches.reportFault(this.synth, instance.fault, layers.length > 0);
    }
  }

  private mix(outputs: number): void {
    const { layers } = this;
    const { config, memory } = this.stage.machine;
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
