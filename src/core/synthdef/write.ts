import { ByteList } from '../memory/byte-list.ts';
import { encodeByteString } from '../text/utf8.ts';
import { FROM_CONTROL, hasClock, hasVariants, indexBytes, SCGF_MAGIC, type ScgfVersion } from './scgf.ts';
import type { ClockSetting, SynthDef } from './types.ts';
import { defError, SynthDefError, validateSynthDef } from './validate.ts';

const MAX_INT16 = 0x7fff;
const MAX_NAME_BYTES = 255;

const needsClock = ({ blockSize = 0, oversample = 1 }: SynthDef): boolean =>
  blockSize !== 0 || (oversample !== 0 && oversample !== 1);

class DefWriter extends ByteList {
  private readonly version: ScgfVersion;
  private readonly width: number;
  private defName = '';

  constructor(version: ScgfVersion) {
    super();
    this.version = version;
    this.width = indexBytes(version);
  }

  file(defs: readonly SynthDef[]): Uint8Array {
    this.integer(SCGF_MAGIC, 4);
    this.integer(this.version, 4);
    this.integer(defs.length, 2);
    for (const def of defs) this.def(def);
    return this.bytes.slice(0, this.length);
  }

  private def(def: SynthDef): void {
    validateSynthDef(def);
    this.defName = def.name;
    if (!hasClock(this.version)) {
      if (needsClock(def))
        throw defError(def.name, '', `SCgf version ${this.version} cannot hold a block size or a rate`);
      this.graph(def);
      return;
    }
    const start = this.extend(4);
    this.graph(def);
    this.setting(def.blockSize ?? 0, (size) => this.integer(size));
    this.setting(def.oversample ?? 1, (factor) => this.floats([factor]));
    this.view.setInt32(start, this.length - start);
  }

  private setting(setting: ClockSetting, write: (value: number) => void): void {
    write(typeof setting === 'number' ? setting : FROM_CONTROL);
    this.integer(typeof setting === 'number' ? 0 : setting.control);
  }

  private graph(def: SynthDef): void {
    this.name(def.name);
    for (const values of [def.constants, def.parameters]) {
      this.integer(values.length);
      this.floats(values);
    }
    this.integer(def.parameterNames.length);
    for (const { name, index } of def.parameterNames) {
      this.name(name);
      this.integer(index);
    }
    this.integer(def.ugens.length);
    for (const { name, rate, specialIndex, inputs, outputs } of def.ugens) {
      this.name(name);
      this.integer(rate, 1);
      this.integer(inputs.length);
      this.integer(outputs.length);
      this.integer(specialIndex, 2);
      for (const { ugen, index } of inputs) {
        this.integer(ugen);
        this.integer(index);
      }
      for (const outputRate of outputs) this.integer(outputRate, 1);
    }
    if (hasVariants(this.version)) this.integer(def.variants.length, 2);
    else if (def.variants.length > 0) throw defError(def.name, '', 'SCgf version 0 cannot hold variants');
    for (const { name, parameters } of def.variants) {
      this.name(name);
      this.floats(parameters);
    }
  }

  private name(text: string): void {
    const encoded = encodeByteString(text);
    if (encoded.length > MAX_NAME_BYTES) {
      throw defError(this.defName, '', `the name ${JSON.stringify(text)} is longer than ${MAX_NAME_BYTES} bytes`);
    }
    this.integer(encoded.length, 1);
    const start = this.extend(encoded.length);
    this.bytes.set(encoded, start);
  }

  private floats(values: readonly number[]): void {
    const start = this.extend(4 * values.length);
    for (let i = 0; i < values.length; i++) this.view.setFloat32(start + 4 * i, values[i]);
  }

  private integer(value: number, width: number = this.width): void {
    if (width === 2 && (value > MAX_INT16 || value < -MAX_INT16 - 1)) {
      throw defError(this.defName, '', `${value} does not fit a 16-bit field of SCgf version ${this.version}`);
    }
    const start = this.extend(width);
    if (width === 4) this.view.setInt32(start, value);
    else if (width === 2) this.view.setInt16(start, value);
    else this.view.setUint8(start, value);
  }
}

/** Validates the defs and writes them as one SCgf file, or throws a SynthDefError. scsynth 3.14 reads no version above 2. */
export function writeSynthDefs(
  defs: readonly SynthDef[],
  version: ScgfVersion = defs.some(needsClock) ? 3 : 2,
): Uint8Array {
  if (defs.length > MAX_INT16) throw new SynthDefError(`a file holds at most ${MAX_INT16} defs, not ${defs.length}`);
  return new DefWriter(version).file(defs);
}
