// Users' files, lowered and run in this process.
import { SourceText } from '../../../src/core/text/source.ts';
import { lowerUserModule } from '../../../src/lower/user-module.ts';
import * as language from '../../../src/ugens/public.ts';
import { ugensOf } from '../../../src/ugens/user/evaluate.ts';
import { namesAfterTrial } from '../../../src/ugens/user/trial.ts';
import { runGraph } from '../../support/chain.ts';

/** Two lines, so that what follows starts on line 3. */
export const HEAD = `'use dsp';\nimport { ${Object.keys(language).join(', ')} } from 'tssynth/ugen';\n`;

/** It is named `a.ts`. The `others` are imported as './NAME'. */
export function fileOf(text: string, others: Record<string, string> = {}) {
  const modules = Object.entries({ 'a.ts': text, ...others }).map(([name, content]) => {
    const source = new SourceText(name, content);
    const { code, isDsp, imports } = lowerUserModule(source);
    const paths = Object.fromEntries(imports.map(({ specifier }) => [specifier, specifier.slice(2)]));
    return [name, { text: source.text, code, isDsp, imports: paths }];
  });
  const program = { path: 'a.ts', modules: Object.fromEntries(modules) };
  return { ...program, hash: JSON.stringify(program), names: namesAfterTrial(program, () => false) };
}

export const load = (text: string, others?: Record<string, string>) => ugensOf(fileOf(text, others));

/** A UGen `A`, whose setup has `x` and `k`, and starts on line 4. */
export const withSetup = (body: string) =>
  `${HEAD}export const A = ugen({ inputs: { x: signal(), k: 0.5 }, setup({ x, k }) {\n${body}\n} });`;

export function play(text: string, input: Float32Array, { blockSize = 16, k = 0.5 } = {}) {
  return [...runGraph(load(text), { blockSize, inputs: [input] }, (graph, [x]) => graph.add('A', 'ar', [x, k]))[0]];
}
