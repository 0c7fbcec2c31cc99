import { check, oneOf, TEXT } from '../../../../library/checks.ts';
import { toMemory } from '../../../../library/render/target.ts';
import type { FileOptions, RenderedFile, RenderOptions, Sound, Source } from './types.ts';

export { RenderError } from '../../../../library/render/errors.ts';

const FORMAT = oneOf('int8', 'int16', 'int24', 'int32', 'float', 'double', 'mulaw', 'alaw');

/** Renders a piece into memory. Rejects with a RenderError if a command in it fails. */
export async function render(source: Source, options: RenderOptions = {}): Promise<Sound> {
  const { perform } = await import('./perform.ts');
  return perform(source, options, {}, (plan) => toMemory(plan, 'use renderToFile()'));
}

/** Streams a piece to a sound file, whose extension picks its kind. Rejects as `render` does. */
export async function renderToFile(source: Source, file: string, options: FileOptions = {}): Promise<RenderedFile> {
  check("the output's path", file, TEXT);
  const [{ perform }, { toFile }] = await Promise.all([import('./perform.ts'), import('./to-file.ts')]);
  return perform(source, options, { format: FORMAT }, (plan) => toFile(plan, file, options.format));
}
