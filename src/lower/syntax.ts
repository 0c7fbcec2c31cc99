import { parse } from '@babel/parser';
import * as t from '@babel/types';
import type { SourceText } from '../core/text/source.ts';
import { placedSyntaxError } from './syntax-error.ts';

export function parseModule(source: SourceText): t.Program {
  try {
    return parse(source.text, { sourceType: 'module', plugins: ['typescript'] }).program;
  } catch (error) {
    throw placedSyntaxError(source, error);
  }
}

export function childrenOf(node: t.Node): t.Node[] {
  const fields = node as unknown as Record<string, t.Node | (t.Node | null)[] | null | undefined>;
  const children = t.VISITOR_KEYS[node.type].flatMap((key) => fields[key] ?? []).filter((child) => child !== null);
  return children.sort((a, b) => (a.start as number) - (b.start as number));
}

const TYPES: ReadonlySet<string> = new Set(['f32', 'f64', 'i32', 'f32x4']);

export function typeNameOf(annotation: t.Node | null | undefined): string | undefined {
  const type = t.isTSTypeAnnotation(annotation) ? annotation.typeAnnotation : undefined;
  if (t.isTSBooleanKeyword(type)) return 'bool';
  return t.isTSTypeReference(type) && t.isIdentifier(type.typeName) ? type.typeName.name : undefined;
}

/** The compiler's type for an annotation, if it names one. */
export function valueTypeOf(annotation: t.Node | null | undefined): string | undefined {
  const name = typeNameOf(annotation);
  return name === 'bool' || TYPES.has(name as string) ? name : undefined;
}
