// Turns what the host gives for an external into a constant.
import { concatBytes } from '../../../../core/memory/bytes.ts';
import { SourceError } from '../../../../core/text/diagnostics.ts';
import { Arithmetic, leaf } from '../arithmetic.ts';
import type { Value } from '../checked.ts';
import { writeLeaves } from '../constants.ts';
import type { ExternalValue } from '../interface.ts';
import { fail, MAX_CONSTANT_BYTES } from '../limits.ts';
import type { Variable } from '../syntax/tree.ts';
import { BOOL, FLOAT32, FLOAT64, isBounded, isFloat, isNumber, laneOf, STRING, type Type } from '../types.ts';
import { annotationsOf } from './annotations.ts';
import type { Scope } from './scope.ts';

class Packer {
  private readonly scope: Scope;
  private readonly declaration: Variable;

  constructor(scope: Scope, declaration: Variable) {
    this.scope = scope;
    this.declaration = declaration;
  }

  pack(type: Type, value: ExternalValue | undefined): Uint8Array {
    const { pool, budget } = this.scope.session;
    const { at } = this.declaration;
    budget.spend(at, 0.1);
    if (type.kind === 'struct') {
      if (typeof value !== 'object') this.refuse(type);
      const bytes = new Uint8Array(type.bytes);
      const members = value as Readonly<Record<string, ExternalValue>>;
      for (const { name, type: member, offset } of type.members) bytes.set(this.pack(member, members[name]), offset);
      return bytes;
    }
    if ('element' in type) {
      const bytes = this.elements(type, type.element, value);
      if (type.kind !== 'slice') return bytes.length === type.bytes ? bytes : this.refuse(type);
      return writeLeaves(type, [leaf('i32', pool.place(at, bytes)), leaf('i32', bytes.length / type.element.bytes)]);
    }
    if (type === STRING && typeof value === 'string') return writeLeaves(type, [leaf('i32', pool.indexOf(value))]);
    if (type === BOOL && typeof value === 'boolean') return writeLeaves(type, [leaf('bool', Number(value))]);
    if (typeof value !== 'number' || !(isNumber(type) || isBounded(type))) return this.refuse(type);
    return writeLeaves(type, new Arithmetic().convert([leaf('f64', value)], FLOAT64, type));
  }

  private elements(whole: Type, element: Type, value: ExternalValue | undefined): Uint8Array {
    const isSound = value instanceof Float32Array && isFloat(laneOf(element)) && value.length % element.leafCount === 0;
    if (isSound) {
      const samples = laneOf(element) === FLOAT32 ? value : Float64Array.from(value);
      return new Uint8Array(samples.buffer, samples.byteOffset, samples.byteLength);
    }
    if (!Array.isArray(value) || value.length * element.bytes > MAX_CONSTANT_BYTES) return this.refuse(whole);
    return concatBytes(value.map((item) => this.pack(element, item)));
  }

  private refuse(type: Type): never {
    const { at, name } = this.declaration;
    return fail(at, `the value that is given for ${name} does not fit ${type.name}`);
  }
}

export function externalValue(scope: Scope, declaration: Variable, type: Type): Value {
  const { at } = declaration;
  const { request, externals } = scope.session;
  const name = scope.qualify(declaration.name);
  const annotations = annotationsOf(scope, declaration.annotations);
  const known = externals.get(at) ?? new Map<string, Value>();
  externals.set(at, known);
  const key = type.key + JSON.stringify(annotations);
  const provide = (): Value => {
    let given: ExternalValue | undefined;
    try {
      given = request.external({ name, type, annotations, place: at });
    } catch (error) {
      if (!(error instanceof SourceError)) fail(at, error instanceof Error ? error.message : String(error));
      throw new SourceError([...error.problems, at.source.describe(at.offset, `${name} is declared here`)]);
    }
    if (given === undefined) fail(at, `no value is given for the external ${name}`);
    return { kind: 'constant', type, bytes: new Packer(scope, declaration).pack(type, given) };
  };
  const value = known.get(key) ?? provide();
  known.set(key, value);
  return value;
}
