// Decides what each endpoint of the main processor is to a synth: audio, a control, MIDI or the timeline.

import type { DetailRow } from '../../core/pieces/piece.ts';
import { type Control, describeControl, describesParameter } from './controls.ts';
import type { Inlet, Processor } from './engine/code.ts';
import { type Slot, slotBytes } from './engine/slots.ts';
import type { CompiledPatch, Endpoint, Type } from './language/interface.ts';

/** How long a stream takes to reach a parameter's new value, unless its annotations say. */
const RAMP_FRAMES = 1000;
/** An output event is cut off after this many numbers. */
const MAX_SLOTS = 1024;

/** A timeline that rolls from its start, in four-four time. */
const TIMELINE: Readonly<Record<string, readonly number[]>> = {
  'soul::timeline::TimeSignature': [4, 4],
  'soul::timeline::TransportState': [1],
  'soul::timeline::Position': [0, 0, 0],
};
const TEMPO = 'soul::timeline::Tempo';
const TEMPO_ANNOTATIONS = { name: 'Tempo', unit: 'bpm', min: 1, max: 1000, init: 120 };

/** The numbers that a value is made of. */
function* slotsOf(type: Type, offset: number): Generator<Slot> {
  switch (type.kind) {
    case 'struct':
      for (const member of type.members) yield* slotsOf(member.type, offset + member.offset);
      break;
    case 'vector':
    case 'array':
      for (let at = 0; at < type.size; at++) yield* slotsOf(type.element, offset + at * type.element.bytes);
      break;
    case 'complex32':
    case 'complex64':
      for (const part of [0, type.bytes / 2])
        yield { offset: offset + part, type: type.bytes > 8 ? 'float64' : 'float32' };
      break;
    case 'wrap':
    case 'clamp':
      yield { offset, type: 'int32' };
      break;
    case 'void':
    case 'slice':
      break;
    default:
      yield { offset, type: type.kind };
  }
}

function firstSlots(type: Type, offset: number): Slot[] {
  const slots: Slot[] = [];
  for (const slot of slotsOf(type, offset)) if (slots.push(slot) === MAX_SLOTS) break;
  return slots;
}

const isNumber = ({ kind }: Type): boolean => /^(bool|int|float)/.test(kind);
const isMidi = (type: Type): boolean =>
  type.kind === 'struct' && type.members.map(({ name, type }) => `${type.kind} ${name}`).join() === 'int32 midiBytes';

export class Wiring {
  readonly processor: Processor;
  readonly controls: Control[] = [];
  readonly rows: DetailRow[] = [];
  readonly warnings: string[] = [];
  private readonly audio = { input: [] as Slot[], output: [] as Slot[] };
  private readonly midi: Inlet[] = [];
  private readonly greetings: Processor['greetings'][number][] = [];
  private readonly takenNames: Set<string>;

  constructor(compiled: CompiledPatch, blockSize: number) {
    const { program, stateBytes, outboxOffset, strings, places, endpoints, messages } = compiled;
    this.takenNames = new Set(endpoints.map(({ name }) => name));
    for (const endpoint of endpoints) {
      const { name, direction, kind, types } = endpoint;
      const use = this.connect(endpoint, blockSize);
      this.rows.push({ name, direction, kind, type: types.map(({ name }) => name).join(', '), use: use ?? 'none' });
      if (!use) this.warnings.push(`a synth has no way to reach the ${direction} ${kind} ${name}`);
    }
    const outlets = messages.map(({ endpoint, type, bytes }) => ({
      endpoint,
      bytes,
      isMidi: isMidi(type),
      slots: firstSlots(type, 0),
    }));
    const { midi, greetings } = this;
    const { input: inputs, output: outputs } = this.audio;
    this.processor = { program, stateBytes, inputs, outputs, midi, greetings, outboxOffset, outlets, strings, places };
  }

  /** Tells what the endpoint has become, if anything. */
  private connect(endpoint: Endpoint, blockSize: number): string | undefined {
    const { direction, kind, types, annotations, offset } = endpoint;
    if (kind === 'stream' && !(direction === 'input' && isNumber(types[0]) && describesParameter(annotations))) {
      let start = offset;
      for (const { type } of slotsOf(types[0], 0)) {
        this.audio[direction].push({ offset: start, type });
        start += blockSize * slotBytes({ type });
      }
      return 'audio';
    }
    if (direction === 'output') return kind === 'event' ? 'events' : undefined;
    const number = types.findIndex(isNumber);
    const uses = types.map((_, index) => this.connectInput(endpoint, index, index === number));
    return uses.filter(Boolean).join(', ') || undefined;
  }

  private connectInput(endpoint: Endpoint, index: number, isControl: boolean): string | undefined {
    const { kind, annotations, offset, entries } = endpoint;
    const type = endpoint.types[index];
    const inlet: Inlet = { slots: firstSlots(type, offset), handler: entries[index] };
    if (isMidi(type)) {
      this.midi.push(inlet);
      return 'MIDI';
    }
    if (Object.hasOwn(TIMELINE, type.name)) {
      this.greetings.push({ inlet, values: TIMELINE[type.name] });
      return 'timeline';
    }
    if (!isControl && type.name !== TEMPO) return undefined;
    const name = this.controlName(isControl ? endpoint.name : 'bpm', isControl);
    const described = describeControl(name, isControl ? annotations : TEMPO_ANNOTATIONS, type.kind);
    const rampFrames = Math.max(1, Math.round(Number(annotations.rampFrames ?? RAMP_FRAMES)) || 1);
    const ramp = kind === 'stream' ? { rampFrames } : {};
    this.controls.push({ name, inlet, isTempo: !isControl, ...described, ...ramp });
    return `control ${name}`;
  }

  /** `in` and `out` are the buses' controls, so an endpoint of such a name gets an underscore. */
  private controlName(wanted: string, isOwn: boolean): string {
    let name = wanted;
    while (name === 'in' || name === 'out' || (this.takenNames.has(name) && !(isOwn && name === wanted))) name += '_';
    this.takenNames.add(name);
    return name;
  }
}
