import { type Opener, type OpenScore, openScoreWith } from '../../../library/render/open.ts';
import type { BinaryFile } from '../../../library/render/score-bytes.ts';
import { catalogue } from '../catalogue.ts';
import { isModule, MODULE_EXTENSIONS } from '../modules/names.ts';
import type { ModuleRequest } from '../modules/score.ts';
import { openBinaryFile } from './binary-file.ts';

export { type OpenScore, warningsOf } from '../../../library/render/open.ts';

/** Opens any file on the disk that can be played, a piece as a module too. */
export function openScore(path: string, request: ModuleRequest, opened?: BinaryFile): Promise<OpenScore> {
  const opener: Opener = {
    catalogue,
    openBinary: (file) => opened ?? openBinaryFile(file),
    modules: {
      extensions: MODULE_EXTENSIONS,
      write: async (file, paths) =>
        isModule(file) ? (await import('../modules/score.ts')).scoreOfModule(file, request, paths) : undefined,
    },
  };
  return openScoreWith(opener, path, request);
}
