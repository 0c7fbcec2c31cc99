import type { ByteSink } from './bytes.ts';
import { AIFF } from './containers/aiff.ts';
import { CAF } from './containers/caf.ts';
import { IRCAM } from './containers/ircam.ts';
import { NEXT } from './containers/next.ts';
import { W64 } from './containers/w64.ts';
import { RF64, WAV, WAVEX } from './containers/wav.ts';
import { type PcmContainer, type PcmFormat, pcmWriter } from './pcm.ts';
import { checkShape, type Digest, type SampleFormat, type SoundShape, type SoundWriter } from './types.ts';

export interface SoundFileOptions extends SoundShape {
  /** scsynth's names, in any letter case: "WAV" and "int24", say. */
  readonly header: string;
  readonly sampleFormat: string;
}

/** To be called once. */
type StartWriter = (sink: ByteSink) => SoundWriter;

const RAW: PcmContainer = { ...AIFF, littleEndian: true, alignment: 1, header: () => new Uint8Array(0) };

const CONTAINERS = new Map<string, PcmContainer>([
  ...Object.entries({ wav: WAV, wave: WAV, riff: WAV, wavex: WAVEX, rf64: RF64, w64: W64, aiff: AIFF, aifc: AIFF }),
  ...Object.entries({ next: NEXT, sun: NEXT, ircam: IRCAM, caf: CAF, raw: RAW }),
]);

/** A header holds either signed or unsigned bytes, so either name means the kind that it holds. */
const SYNONYMS = new Map(Object.entries({ ulaw: 'mulaw', int8: 'uint8', uint8: 'int8' }));

function chooseFormat(options: SoundFileOptions, choices: readonly SampleFormat[]): PcmFormat {
  const name = options.sampleFormat.toLowerCase();
  const find = (wanted: string | undefined): SampleFormat | undefined => choices.find((choice) => choice === wanted);
  const sampleFormat = find(name) ?? find(SYNONYMS.get(name));
  if (!sampleFormat) {
    throw new Error(`${options.header} has no sample format '${options.sampleFormat}'; use ${choices.join(', ')}`);
  }
  return { channels: options.channels, sampleRate: Math.floor(options.sampleRate), sampleFormat };
}

/** Checks everything that can be checked before an existing file is overwritten. Only FLAC asks for an MD5. */
export async function prepareSound(
  options: SoundFileOptions,
  startMd5: () => Digest | Promise<Digest>,
): Promise<StartWriter> {
  checkShape(options);
  const header = options.header.toLowerCase();
  if (header === 'flac') {
    const { checkFlacFormat, FlacWriter } = await import('./flac/writer.ts');
    const format = chooseFormat(options, ['int8', 'int16', 'int24']);
    checkFlacFormat(format);
    const md5 = await startMd5();
    return (sink) => new FlacWriter(sink, format, md5);
  }
  const container = CONTAINERS.get(header);
  if (!container)
    throw new Error(`unknown header format '${options.header}'; use ${[...CONTAINERS.keys(), 'flac'].join(', ')}`);
  const format = chooseFormat(options, container.sampleFormats);
  return (sink) => pcmWriter(sink, container, format);
}
