// A flattened algorithm as its def stores it, and the orders that its synth takes. Both are JSON.
import { decodeUtf8, encodeUtf8 } from '../../../../core/text/utf8.ts';
import type { ChannelState } from './midi-channel.ts';
import type { EventType, Instance, Value } from './values.ts';

/** An object is stored once, and named by its index. */
export type StoredValue = number | string | readonly [index: number];

/** An object only names those before it. */
export type StoredObject =
  | { readonly kind: 'array'; readonly numbers: readonly number[]; readonly sampleRate?: number }
  | { readonly kind: 'samples'; readonly start: number; readonly length: number; readonly sampleRate?: number }
  | { readonly kind: 'list'; readonly items: readonly StoredValue[] }
  | { readonly kind: 'event'; readonly type: EventType; readonly pars: readonly (readonly [string, StoredValue])[] }
  | Instance;

/** Sets a StateProc, binds it to a ControlPar, or both. */
export interface Setting<Held = StoredValue> {
  readonly proc: string;
  readonly value?: Held;
  readonly par?: string;
}

export interface UnitTemplate {
  readonly className: string;
  readonly path: string;
  /** The index of the SubAlgorithm that holds it, or -1. */
  readonly parent: number;
  readonly sampleRate: number;
  /** Its event pins, each with the number of its net. */
  readonly inputs: readonly (readonly [pin: string, net: number])[];
  readonly outputs: readonly (readonly [pin: string, net: number])[];
  readonly settings: readonly Setting[];
  /** Where its values start among the outputs of DlaEvents. */
  readonly firstPort: number;
  /** Which of the synth's own buffers is its table. */
  readonly table?: number;
}

export interface Template {
  readonly objects: readonly StoredObject[];
  readonly units: readonly UnitTemplate[];
  /** The unit behind each of the synth's first controls. */
  readonly exported: readonly { readonly unit: number; readonly initial: number }[];
  /** Nets that get the channel's MIDI without a midiInNF. */
  readonly midiNets: readonly number[];
  readonly tableCount: number;
}

/** The outputs of DlaEvents that belong to no unit. */
export const Port = { firstBuffer: 0, level: 1, probe: 2, firstOfUnits: 3 } as const;

/** As a unit command, its kind is the name, and the rest is the text. */
export type Order =
  /** `objects` go on from the template's. */
  | { kind: 'update'; unit: number; settings: readonly Setting[]; objects: readonly StoredObject[] }
  | { kind: 'mute'; pins: readonly (readonly [unit: number, pin: string])[]; isMuted: boolean }
  | { kind: 'unmuteAll' }
  /** 0 is the algorithm's own output, and 1 the first unit generator's. */
  | { kind: 'probe'; source: number }
  | { kind: 'muteChannel'; isMuted: boolean }
  | { kind: 'trace'; types: readonly string[] }
  | { kind: 'channel'; state: ChannelState; inChannel: number; outChannel: number }
  | { kind: 'midi'; bytes: readonly number[]; pars?: Readonly<Record<string, number>> }
  | { kind: 'meta'; pars: Readonly<Record<string, number | string | readonly number[]>> };

export const fromStore = (value: StoredValue, objects: readonly Value[]): Value =>
  typeof value === 'object' ? objects[value[0]] : value;

/** Returns `earlier` with the stored objects after them. */
export function unpack(
  stored: readonly StoredObject[],
  samples: Float32Array,
  earlier: readonly Value[] = [],
): Value[] {
  const objects = [...earlier];
  const revive = (object: StoredObject): Value => {
    switch (object.kind) {
      case 'samples': {
        const { start, length, sampleRate } = object;
        return { kind: 'array', numbers: samples.subarray(start, start + length), sampleRate };
      }
      case 'list':
        return { kind: 'list', items: object.items.map((item) => fromStore(item, objects)) };
      case 'event':
        return { ...object, pars: new Map(object.pars.map(([par, value]) => [par, fromStore(value, objects)])) };
      default:
        return object;
    }
  };
  for (const object of stored) objects.push(revive(object));
  return objects;
}

/** A def holds nothing but floats, and each is exact up to three bytes. JSON may end in the spaces that pad it. */
export function textToFloats(text: string): number[] {
  const bytes = encodeUtf8(`${text}  `);
  const floatAt = (at: number): number => (bytes[at] << 16) | (bytes[at + 1] << 8) | bytes[at + 2];
  return Array.from({ length: Math.floor(bytes.length / 3) }, (_, index) => floatAt(3 * index));
}

export function textFromFloats(floats: Float32Array): string {
  const bytes = new Uint8Array(3 * floats.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = floats[Math.floor(at / 3)] >> (16 - 8 * (at % 3));
  return decodeUtf8(bytes);
}
