import { extensionOf } from '../core/catalogue.ts';
import type { SoundFileOptions } from './index.ts';

const HEADERS = new Map(
  Object.entries({
    '.wav': 'wav',
    '.wave': 'wav',
    '.aif': 'aiff',
    '.aiff': 'aiff',
    '.aifc': 'aifc',
    '.flac': 'flac',
    '.caf': 'caf',
    '.w64': 'w64',
    '.rf64': 'rf64',
    '.au': 'next',
    '.snd': 'next',
    '.sf': 'ircam',
    '.raw': 'raw',
  }),
);

/** The header that a file's extension stands for. Samples have 24 bits unless another format is named. */
export function formatOf(path: string, sampleFormat?: string): Pick<SoundFileOptions, 'header' | 'sampleFormat'> {
  const header = HEADERS.get(extensionOf(path));
  if (!header) throw new Error(`the output '${path}' must end in one of ${[...HEADERS.keys()].join(', ')}`);
  return { header, sampleFormat: sampleFormat ?? (header === 'ircam' ? 'float' : 'int24') };
}
