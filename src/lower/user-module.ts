// Turns one of a user's files into code that src/ugens/user can run.
import type * as t from '@babel/types';
import { SourceError } from '../core/text/diagnostics.ts';
import { SourceText } from '../core/text/source.ts';
import { isDspSource, signOfDsp } from './directive.ts';
import { inferTypes } from './inference.ts';
import { Lowering } from './lowering.ts';
import { stripTypes } from './strip-types.ts';
import { parseModule } from './syntax.ts';

export interface Import {
  readonly specifier: string;
  readonly offset: number;
}

export interface LoweredModule {
  /** The body of a CommonJS module. */
  readonly code: string;
  readonly isDsp: boolean;
  readonly imports: readonly Import[];
}

function importsOf({ body }: t.Program, code: string): Import[] {
  return body.flatMap((node) => {
    const from = 'source' in node ? (node.source as t.StringLiteral | null) : null;
    // One that only brings types has gone from the code.
    if (!from || !code.includes(`require(${from.extra?.raw})`)) return [];
    return [{ specifier: from.value, offset: from.start as number }];
  });
}

/** Throws a SourceError at anything outside the language. */
export function lowerUserModule(source: SourceText): LoweredModule {
  if (/\.json$/i.test(source.name)) {
    return { code: `exports.default = (${source.text}\n); exports.__esModule = true;`, isDsp: false, imports: [] };
  }
  const isDsp = isDspSource(source.text);
  const program = parseModule(source);
  let { text } = source;
  if (isDsp) {
    const file = new Lowering(source, new Map());
    inferTypes(file, program);
    text = file.text(program);
  } else if (signOfDsp(text) >= 0) {
    throw SourceError.at({ source, offset: signOfDsp(text) }, "a file of UGens has to start with the line 'use dsp';");
  }
  const code = stripTypes(new SourceText(source.name, text.replace(/^#!/, '//')), 'commonjs');
  return { code, isDsp, imports: importsOf(program, code) };
}
