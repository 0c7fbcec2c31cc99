import { decodeByteString } from '../text/utf8.ts';
import { hasClock, hasVariants, indexBytes, SCGF_MAGIC, type ScgfVersion } from './scgf.ts';
import type { ClockSetting, InputSpec, Rate, SynthDef, UGenSpec } from './types.ts';
import { defError, SYNTHDEF_LIMITS, SynthDefError, ugenPlace, validateSynthDef } from './validate.ts';

const HEADER_BYTES = 10;
const SIZE_BYTES = 4;

class DefReader {
  private readonly bytes: Uint8Array;
  private readonly view: DataView;
  private readonly version: ScgfVersion;
  private readonly width: number;
  private at = HEADER_BYTES;
  /** Of the data, or of the def if it gives its size. */
  private end: number;
  /** Where the def gives its size, or 0. */
  private sizeAt = 0;
  // Where we are, kept in pieces so that no text is built unless there is an error.
  private defNumber = 0;
  private defName: string | undefined;
  private ugenNumber = -1;
  private ugenName = '';

  constructor(bytes: Uint8Array, view: DataView, version: ScgfVersion) {
    this.bytes = bytes;
    this.view = view;
    this.version = version;
    this.width = indexBytes(version);
    this.end = bytes.length;
  }

  def(): SynthDef {
    this.defNumber++;
    this.defName = undefined;
    if (!hasClock(this.version)) return this.graph();
    this.enterSized();
    const def = { ...this.graph(), ...this.clock() };
    // Later versions of SuperCollider may add fields.
    [this.at, this.end, this.sizeAt] = [this.end, this.bytes.length, 0];
    return def;
  }

  private enterSized(): void {
    const start = this.at;
    const size = this.integer(SIZE_BYTES, 'the size of a def');
    const left = this.end - start;
    if (size < SIZE_BYTES) throw this.error(start, `claims a size of ${size} bytes`);
    if (size > left) throw this.error(start, `cut short: claims a size of ${size} bytes, but only ${left} are left`);
    [this.sizeAt, this.end] = [start, start + size];
  }

  /** Leaves out what is the server's. */
  private clock(): Pick<SynthDef, 'blockSize' | 'oversample'> {
    const setting = (value: number): ClockSetting => {
      const control = this.integer(4, 'the index of a control');
      return value < 0 ? { control } : value;
    };
    const blockSize = setting(this.integer(4, 'the block size'));
    const oversample = setting(this.view.getFloat32(this.take(4, 'the resample factor')));
    return { ...(blockSize !== 0 && { blockSize }), ...(oversample !== 0 && oversample !== 1 && { oversample }) };
  }

  private graph(): SynthDef {
    const name = this.name();
    this.defName = name;
    const { width } = this;
    const constants = this.floats(this.count('constants', 4, SYNTHDEF_LIMITS.constants));
    const parameters = this.floats(this.count('controls', 4, SYNTHDEF_LIMITS.parameters));
    const parameterNames = this.list(this.count('control names', 1 + width, SYNTHDEF_LIMITS.parameters), () => ({
      name: this.name(),
      index: this.integer(width, 'the index of a control'),
    }));
    const ugens = this.list(this.count('UGens', 4 + 2 * width, SYNTHDEF_LIMITS.ugens), (index) => this.ugen(index));
    this.ugenNumber = -1;
    const variantCount = hasVariants(this.version) ? this.count('variants', 1 + 4 * parameters.length, 0x7fff, 2) : 0;
    const variants = this.list(variantCount, () => ({ name: this.name(), parameters: this.floats(parameters.length) }));
    return { name, constants, parameters, parameterNames, ugens, variants };
  }

  private ugen(position: number): UGenSpec {
    this.ugenNumber = position;
    this.ugenName = '?';
    const name = this.name();
    this.ugenName = name;
    const { width } = this;
    const rate = this.view.getInt8(this.take(1, 'a rate')) as Rate;
    const inputCount = this.count('inputs', 2 * width, SYNTHDEF_LIMITS.ports);
    const outputCount = this.count('outputs', 1, SYNTHDEF_LIMITS.ports);
    const specialIndex = this.integer(2, 'the special index');
    const inputs: InputSpec[] = [];
    for (let i = 0; i < inputCount; i++) {
      inputs.push({ ugen: this.integer(width, 'an input'), index: this.integer(width, 'an input') });
    }
    const outputs: Rate[] = [];
    for (let i = 0; i < outputCount; i++) outputs.push(this.view.getInt8(this.take(1, 'an output')) as Rate);
    return { name, rate, specialIndex, inputs, outputs };
  }

  private list<T>(count: number, read: (index: number) => T): T[] {
    const items: T[] = [];
    for (let i = 0; i < count; i++) items.push(read(i));
    return items;
  }

  private floats(count: number): number[] {
    const start = this.take(4 * count, 'a list of numbers');
    const values: number[] = [];
    for (let i = 0; i < count; i++) values.push(this.view.getFloat32(start + 4 * i));
    return values;
  }

  private name(): string {
    const length = this.bytes[this.take(1, 'a name')];
    const start = this.take(length, 'a name');
    // Nearly every name is short and ASCII, which this loop reads more quickly than the decoder.
    let text = '';
    for (let i = start; i < this.at; i++) {
      const code = this.bytes[i];
      if (code >= 0x80) return decodeByteString(this.bytes, start, this.at);
      text += String.fromCharCode(code);
    }
    return text;
  }

  /** Reads a count, and refuses one that the rest of the data could not hold at `leastBytes` an item. */
  private count(what: string, leastBytes: number, limit: number, width: number = this.width): number {
    const count = this.integer(width, 'a count');
    const left = this.end - this.at;
    if (count >= 0 && count <= limit && count * leastBytes <= left) return count;
    const start = this.at - width;
    if (count < 0) throw this.error(start, `claims ${count} ${what}`);
    if (count > limit) throw this.error(start, `claims ${count} ${what}, over the limit of ${limit}`);
    throw this.cutShort(start, `claims ${count} ${what}, but only ${left} bytes follow`);
  }

  private integer(width: number, what: string): number {
    const start = this.take(width, what);
    return width === 4 ? this.view.getInt32(start) : this.view.getInt16(start);
  }

  /** Steps over `size` bytes and returns where they start. */
  private take(size: number, what: string): number {
    const start = this.at;
    if (size > this.end - start) throw this.cutShort(start, `the data ends in ${what}`);
    this.at += size;
    return start;
  }

  private cutShort(offset: number, cause: string): SynthDefError {
    const by = this.sizeAt === 0 ? '' : ` by the size of ${this.end - this.sizeAt} at byte ${this.sizeAt}`;
    return this.error(offset, `cut short${by}: ${cause}`);
  }

  private error(offset: number, cause: string): SynthDefError {
    if (this.defName === undefined) return new SynthDefError(`SynthDef ${this.defNumber}, byte ${offset}: ${cause}`);
    const ugen = this.ugenNumber < 0 ? '' : `${ugenPlace(this.ugenNumber, this.ugenName)}, `;
    return defError(this.defName, `${ugen}byte ${offset}`, cause);
  }
}

/**
 * Reads and validates a file of SCgf version 0 to 3, or throws a SynthDefError.
 * Like scsynth, it ignores bytes after the last def.
 */
export function readSynthDefs(bytes: Uint8Array): SynthDef[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  if (bytes.length < 4 || view.getInt32(0) !== SCGF_MAGIC) {
    throw new SynthDefError('not a SynthDef file: it does not start with "SCgf"');
  }
  if (bytes.length < HEADER_BYTES) throw new SynthDefError('SynthDef file cut short: the data ends in the header');
  if (bytes.length > SYNTHDEF_LIMITS.fileBytes) {
    throw new SynthDefError(`SynthDef file of ${bytes.length} bytes is over the limit of ${SYNTHDEF_LIMITS.fileBytes}`);
  }
  const version = view.getInt32(4);
  if (version !== 0 && version !== 1 && version !== 2 && version !== 3) {
    // A def's name comes first, or else after its size, whose first byte is 0.
    const at = HEADER_BYTES + (bytes[HEADER_BYTES] === 0 ? SIZE_BYTES : 0);
    const name = decodeByteString(bytes, at + 1, Math.min(bytes.length, at + 1 + (bytes[at] ?? 0)));
    throw defError(name, '', `unknown SCgf version ${version} (0 to 3 are read)`);
  }
  const count = view.getInt16(8);
  if (count < 0) throw new SynthDefError(`SynthDef file claims ${count} defs`);

  const reader = new DefReader(bytes, view, version);
  const defs: SynthDef[] = [];
  for (let i = 0; i < count; i++) {
    const def = reader.def();
    validateSynthDef(def);
    defs.push(def);
  }
  return defs;
}
