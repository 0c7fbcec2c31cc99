// Gives each external its value: from the manifest, from a sound file that it names, or from its own annotations.
import { messageOf } from '../../core/engine/errors.ts';
import { isSameBytes } from '../../core/memory/bytes.ts';
import type { Files } from '../../core/pieces/piece.ts';
import { SourceError } from '../../core/text/diagnostics.ts';
import type { Annotations, ExternalRequest, ExternalValue, Type } from './language/interface.ts';
import { type JsonNode, type Manifest, membersOf, pathBeside } from './manifest.ts';
import { channelOf, decodeSound, generateWave, resample, type Sound, WAVES, withChannels } from './sound.ts';

const RATE_MEMBER = /^(sampleRate|rate|frequency)$/;

const isFloat = ({ kind }: Type): boolean => kind === 'float32' || kind === 'float64';

/** How many channels the type holds, if it is an array of frames. */
function channelsOf(type: Type): number | undefined {
  if (type.kind !== 'array' && type.kind !== 'slice') return undefined;
  const { element } = type;
  if (element.kind === 'vector') return isFloat(element.element) ? element.size : undefined;
  return isFloat(element) ? 1 : undefined;
}

function zeroOf(type: Type): ExternalValue {
  if (type.kind === 'struct') return Object.fromEntries(type.members.map(({ name, type }) => [name, zeroOf(type)]));
  if (type.kind === 'array' || type.kind === 'vector') return new Array(type.size).fill(zeroOf(type.element));
  return type.kind === 'slice' ? [] : type.kind === 'bool' ? false : type.kind === 'string' ? '' : 0;
}

const holdsSound = (type: Type): boolean =>
  type.kind === 'struct' ? type.members.some(({ type }) => channelsOf(type)) : channelsOf(type) !== undefined;

/** A struct gets the frames in its arrays, and the sample rate in a member that is named for it. */
function fill(type: Type, sound: Sound): ExternalValue {
  if (type.kind === 'struct') {
    const memberOf = (name: string, type: Type): ExternalValue => {
      if (channelsOf(type)) return fill(type, sound);
      if (!RATE_MEMBER.test(name) || !/^(int|float)/.test(type.kind)) return zeroOf(type);
      return isFloat(type) ? sound.sampleRate : Math.round(sound.sampleRate);
    };
    return Object.fromEntries(type.members.map(({ name, type }) => [name, memberOf(name, type)]));
  }
  const { samples, channels } = withChannels(sound, channelsOf(type) as number);
  if (type.kind !== 'array') return samples;
  const fitted = new Float32Array(type.size * channels);
  fitted.set(samples.subarray(0, fitted.length));
  return fitted;
}

function treat(sound: Sound, { sourceChannel, resample: rate }: Annotations): Sound {
  const picked = sourceChannel === undefined ? sound : channelOf(sound, Number(sourceChannel));
  return rate === undefined ? picked : resample(picked, Number(rate));
}

function generate({ name, type, annotations }: ExternalRequest): ExternalValue | undefined {
  const wave = Object.keys(WAVES).find((key) => annotations[key]);
  if (wave === undefined) return undefined;
  const [frequency, rate, frames] = [annotations.frequency, annotations.rate, annotations.numFrames].map(Number);
  if (!(frequency > 0 && rate > 0 && frames >= 1)) throw new Error(`a ${wave} needs a rate, a frequency and numFrames`);
  if (!holdsSound(type)) throw new Error(`${name} is ${type.name}, which cannot hold a ${wave}`);
  return fill(type, treat(generateWave(WAVES[wave], frequency, rate, Math.floor(frames)), annotations));
}

function* stringsIn(node: JsonNode): Generator<string> {
  if (node.type === 'string') yield node.value;
  else
    for (const child of node.type === 'object' ? membersOf(node).values() : (node.children ?? []))
      yield* stringsIn(child);
}

/** By path: the sound files that a patch read last, which a reload need not decode again. */
export type KnownSounds = Map<string, { readonly bytes: Uint8Array; readonly sound: Sound }>;

export class Externals {
  private readonly manifest: Manifest;
  /** By the name in the manifest: the sound, or why there is none. */
  private readonly sounds = new Map<string, Sound | string>();
  private readonly unused: Map<string, JsonNode>;

  constructor(manifest: Manifest) {
    this.manifest = manifest;
    this.unused = new Map(manifest.externals);
  }

  /** Only the types tell which strings name files, and the compiler cannot wait for a decoder. So all are tried. */
  async readSounds(files: Files, known: KnownSounds = new Map()): Promise<void> {
    const { externals, text } = this.manifest;
    const before = new Map(known);
    known.clear();
    for (const name of new Set([...externals.values()].flatMap((node) => [...stringsIn(node)]))) {
      const file = pathBeside(text, name, files.paths);
      try {
        const [bytes, old] = [files.read(file), before.get(file)];
        const sound =
          old && isSameBytes(old.bytes, bytes)
            ? old.sound
            : await decodeSound(bytes).catch((error) => `'${file}' could not be read: ${messageOf(error)}`);
        if (typeof sound !== 'string') known.set(file, { bytes, sound });
        this.sounds.set(name, sound);
      } catch (error) {
        this.sounds.set(name, messageOf(error));
      }
    }
  }

  readonly provide = (request: ExternalRequest): ExternalValue => {
    const { name, type, annotations } = request;
    const node = this.manifest.externals.get(name);
    this.unused.delete(name);
    const value = node ? this.convert(node, type, name, annotations) : (generate(request) ?? annotations.default);
    if (value === undefined) throw new Error(`the manifest has no value for the external ${name}`);
    return value;
  };

  /** Ask once the patch is compiled. */
  warnings(): string[] {
    return [...this.unused].map(([name, { parent }]) =>
      this.manifest.text.describe((parent as JsonNode).offset, `the patch uses no external named ${name}`),
    );
  }

  private convert(node: JsonNode, type: Type, label: string, annotations: Annotations): ExternalValue {
    const refuse = (problem: string, { offset }: JsonNode = node): never => {
      throw SourceError.at({ source: this.manifest.text, offset }, `${label} ${problem}`);
    };
    const { children = [], value } = node;
    if (node.type === 'string' && holdsSound(type)) {
      const sound = this.sounds.get(value) as Sound | string;
      try {
        if (typeof sound === 'string') throw new Error(sound);
        return fill(type, treat(sound, annotations));
      } catch (error) {
        refuse(`gets no sound: ${messageOf(error)}`);
      }
    }
    if (type.kind === 'struct') {
      const given = node.type === 'object' ? membersOf(node) : refuse(`needs an object, for ${type.name}`);
      for (const [key, member] of given) {
        if (!type.members.some(({ name }) => name === key)) refuse(`has no member "${key}"`, member.parent);
      }
      const entries = type.members.map(({ name, type }) => {
        const member = given.get(name) ?? refuse(`needs "${name}"`);
        return [name, this.convert(member, type, `${label}.${name}`, annotations)];
      });
      return Object.fromEntries(entries);
    }
    if ('element' in type) {
      if (node.type !== 'array') refuse(`needs a list${holdsSound(type) ? " or a sound file's name" : ''}`);
      if ('size' in type && children.length !== type.size)
        refuse(`needs ${type.size} values, and has ${children.length}`);
      return children.map((item, index) => this.convert(item, type.element, `${label}[${index}]`, annotations));
    }
    if (type.kind === 'string') return node.type === 'string' ? value : refuse('needs a string');
    if (type.kind === 'bool') return node.type === 'boolean' ? value : refuse('needs true or false');
    if (node.type !== 'number') refuse('needs a number');
    if (/^(float|complex)/.test(type.kind)) return value;
    const limit = type.kind === 'int64' ? 2 ** 63 : 2 ** 31;
    return Number.isInteger(value) && value >= -limit && value < limit
      ? value
      : refuse(`needs a whole number that fits ${type.name}`);
  }
}
