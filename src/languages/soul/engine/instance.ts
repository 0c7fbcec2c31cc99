import type { Def } from '../../../core/engine/defs.ts';
import type { Engine } from '../../../core/engine/engine.ts';
import { messageOf } from '../../../core/engine/errors.ts';
import { job, type Task } from '../../../core/engine/jobs.ts';
import { Verbosity } from '../../../core/engine/log.ts';
import type { Synth } from '../../../core/engine/node.ts';
import { ShortCut, StateField } from '../layout.ts';
import { type Inlet, type LinkedPatch, type Parameter, patchOf } from './code.ts';
import { fuelPerBlock, PATIENT_FUEL } from './fuel.ts';
import { sendOutbox } from './outbox.ts';
import { holdsFloats, readBlock, readSlot, type Slot, slotBytes, writeBlock, writeSlot } from './slots.ts';
import { begin, firstValues, greetingsWith, type Start, send } from './start.ts';

/** What patches share while they play. */
export interface Stage {
  readonly engine: Engine;
  newSession(): number;
  reportFault(synth: Synth, fault: string, hasOlderCode: boolean): void;
}

/** A stream that is a parameter, on its way to a new value. */
interface Ramp {
  readonly slot: Slot;
  target: number;
  step: number;
  framesLeft: number;
}

/** One state of a patch's code. It keeps its def, and so the code and data, until it is disposed of. */
export class Instance {
  /** Why it has stopped, if it has. It then ignores everything. */
  fault: string | undefined;
  /** False while the host has its state. It can then only be disposed of. */
  isReady = true;
  readonly def: Def;
  private readonly engine: Engine;
  private readonly patch: LinkedPatch;
  private readonly state: number;
  private readonly firstValues: Map<Parameter, number>;
  private readonly ramps = new Map<string, Ramp>();
  /** The frames of its first block that the host has rendered. */
  private framesDone = 0;
  /** For its first block. */
  private extraFuel: number;
  private hasLostEvents = false;
  private isWanted = true;
  /** Whether each ramp has had its last value all through this block. */
  private isSteady = false;

  /** `values` are those that have been set. With `isAside`, the host starts it, and the sound goes on meanwhile. */
  constructor(def: Def, stage: Stage, values: ReadonlyMap<string, number>, isAside: boolean) {
    const { engine } = stage;
    const { heap, memory } = engine.machine;
    this.def = def;
    this.engine = engine;
    this.patch = patchOf(def);
    const { code, entries } = this.patch;
    def.references++;
    this.extraFuel = isAside ? 0 : 2 * code.startFuel;
    this.firstValues = firstValues(code.parameters, values);
    for (const [parameter, value] of this.firstValues) {
      if (parameter.rampFrames !== undefined) this.set(parameter.name, value);
    }
    this.state = isAside ? heap.allocateUnzeroed(code.stateBytes) : heap.allocate(code.stateBytes);
    if (this.state === 0) {
      this.fault = `there is no memory for its ${code.stateBytes} bytes of state: ${heap.shortage(code.stateBytes)}`;
      return;
    }
    const start: Start = {
      state: this.state,
      session: stage.newSession(),
      fuel: isAside ? PATIENT_FUEL : fuelPerBlock(engine.options) + this.extraFuel,
      greetings: greetingsWith(code, this.firstValues),
    };
    try {
      if (isAside) engine.tasks.spawnStanding(this.startAside(start));
      else begin(memory, entries, start);
    } catch (error) {
      this.stop(error);
    }
  }

  /** Tells it of the values that have been set since it was made. */
  catchUp(values: ReadonlyMap<string, number>): void {
    this.refuel();
    for (const [parameter, value] of firstValues(this.patch.code.parameters, values)) {
      if (!Object.is(value, this.firstValues.get(parameter))) this.set(parameter.name, value);
    }
  }

  dispose(): void {
    this.isWanted = false;
    if (!this.isReady) return;
    if (this.state !== 0) this.engine.machine.heap.free(this.state);
    this.engine.defs.release(this.def);
  }

  beginBlock(inputs: number): void {
    if (this.fault !== undefined) return;
    const { options, machine } = this.engine;
    const { blockSize } = options;
    const channels = this.patch.code.inputs;
    this.refuel();
    this.isSteady = this.framesDone === 0;
    for (const ramp of this.ramps.values()) this.isSteady &&= ramp.framesLeft === 0;
    for (let channel = 0; channel < channels.length; channel++) {
      writeBlock(machine.memory, this.state, channels[channel], inputs + 4 * blockSize * channel, blockSize);
    }
  }

  refuel(): void {
    if (this.fault === undefined) this.setField(StateField.fuel, fuelPerBlock(this.engine.options) + this.extraFuel);
  }

  /** A name that this version of the patch lacks is ignored. */
  set(name: string, value: number): void {
    const control = this.def.body.controlsByName.get(name);
    const parameter = control && this.patch.code.parameters[control.index];
    if (!parameter) return;
    const { inlet, rampFrames } = parameter;
    const ramp = this.ramps.get(name);
    if (rampFrames !== undefined) this.isSteady = false;
    if (rampFrames === undefined) this.send(inlet, value);
    else if (!ramp) this.ramps.set(name, { slot: inlet.slots[0], target: value, step: 0, framesLeft: 0 });
    else {
      ramp.step = (value - (ramp.target - ramp.step * ramp.framesLeft)) / rampFrames;
      ramp.target = value;
      ramp.framesLeft = rampFrames;
    }
  }

  sendMidi(message: number): void {
    for (const inlet of this.patch.code.midi) this.send(inlet, message);
  }

  render(from: number, to: number): void {
    const first = Math.max(from, this.framesDone);
    if (this.fault !== undefined || first >= to) return;
    if (this.ramps.size > 0) this.fillRamps(first, to);
    try {
      this.patch.entries.render(this.state, first, to);
    } catch (error) {
      this.stop(error);
    }
  }

  /** Only the newest code speaks for its synth. */
  endBlock(synth: Synth, speaks: boolean): void {
    if (this.state === 0) return;
    if (speaks) sendOutbox(this.engine, synth, this.patch, this.state);
    this.setField(StateField.outboxUsed, 0);
    this.framesDone = this.extraFuel = 0;
    if (this.field(StateField.lostEvents) === 0) return;
    this.setField(StateField.lostEvents, 0);
    if (this.hasLostEvents) return;
    this.hasLostEvents = true;
    const cause = 'sends more events or text than its outputs or a delayed connection hold; some are lost';
    this.engine.log.line(`WARNING: synth ${synth.id} (${synth.def.name}) ${cause}`, Verbosity.warning);
  }

  /** Lets the synth's own code call it from the next block on, if that would sound the same. */
  offerShortCut(address: number): void {
    const { code, entry } = this.patch;
    if (!this.isSteady || !code.inputs.every(holdsFloats) || !code.outputs.every(holdsFloats)) return;
    const { i32 } = this.engine.machine.memory;
    i32[(address >>> 2) + ShortCut.state] = this.state;
    i32[(address >>> 2) + ShortCut.entry] = entry;
    i32[(address >>> 2) + ShortCut.fuel] = fuelPerBlock(this.engine.options);
  }

  isSilent(): boolean {
    const { blockSize } = this.engine.options;
    for (const slot of this.patch.code.outputs) {
      for (let frame = 0; frame < blockSize; frame++) if (this.sample(slot, frame) !== 0) return false;
    }
    return true;
  }

  /** Channels that the patch does not have are silent. */
  copyOutputs(outputs: number, channels: number): void {
    const { memory, config } = this.engine.machine;
    const own = this.patch.code.outputs;
    for (let channel = 0; channel < channels; channel++) {
      const block = outputs + 4 * config.blockSize * channel;
      if (channel < own.length) readBlock(memory, this.state, own[channel], block, config.blockSize);
      else memory.f32.fill(0, block >>> 2, (block >>> 2) + config.blockSize);
    }
  }

  /** Fades from what the outputs hold to its own sound, along half a cosine. `progress` runs from 0 to 1. */
  fadeOutputs(outputs: number, channels: number, progress: number, step: number): void {
    const { memory, config } = this.engine.machine;
    const own = this.patch.code.outputs;
    for (let frame = 0; frame < config.blockSize; frame++) {
      const share = 0.5 - 0.5 * Math.cos(Math.PI * Math.min(1, progress + step * frame));
      for (let channel = 0; channel < channels; channel++) {
        const at = (outputs >>> 2) + config.blockSize * channel + frame;
        const sample = channel < own.length ? this.sample(own[channel], frame) : 0;
        memory.f32[at] += share * (sample - memory.f32[at]);
      }
    }
  }

  private sample(slot: Slot, frame: number): number {
    return readSlot(this.engine.machine.memory, this.state + frame * slotBytes(slot), slot);
  }

  private fillRamps(from: number, to: number): void {
    const { memory } = this.engine.machine;
    for (const ramp of this.ramps.values()) {
      for (let frame = from; frame < to; frame++) {
        if (ramp.framesLeft > 0) ramp.framesLeft--;
        writeSlot(
          memory,
          this.state + frame * slotBytes(ramp.slot),
          ramp.slot,
          ramp.target - ramp.step * ramp.framesLeft,
        );
      }
    }
  }

  private *startAside(start: Start): Task {
    const { module, data, code } = this.patch;
    const memory = this.engine.machine.memory.wasm;
    this.isReady = false;
    try {
      yield* job('startPatch', { ...start, memory, module, constants: data, stateBytes: code.stateBytes });
    } catch (error) {
      this.stop(error);
    }
    this.framesDone = 1;
    this.isReady = true;
    if (!this.isWanted) this.dispose();
  }

  private send(inlet: Inlet, value: number): void {
    if (this.fault !== undefined) return;
    try {
      send(this.engine.machine.memory, this.patch.entries, this.state, inlet, [value]);
    } catch (error) {
      this.stop(error);
    }
  }

  stop(error: unknown): void {
    const isStuck = this.field(StateField.fuel) <= 0;
    const place = this.patch.code.places[this.field(StateField.stoppedAt)];
    this.fault = isStuck && place ? place : messageOf(error);
  }

  private field(field: number): number {
    return this.engine.machine.memory.i32[(this.state + field) >>> 2];
  }

  private setField(field: number, value: number): void {
    this.engine.machine.memory.i32[(this.state + field) >>> 2] = value;
  }
}
