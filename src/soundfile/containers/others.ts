// Tells the less common formats apart, and names those that are not read. This is loaded at the first such file.
import { hexOf, latin1Of } from '../../core/memory/bytes.ts';
import { type ByteSource, Fields, readUpTo } from '../bytes.ts';
import type { Layout } from '../layout.ts';
import { parseAvr, parseMpc, parsePaf, parseSds, parseSvx, parseVoc, parseXi } from './samplers.ts';
import { BARE_GSM, BARE_VOX, isBareGsm, parseNist } from './speech.ts';

/** By a file's first bytes, as text or in hexadecimal: its parser, or the name to refuse it by. */
type Signatures = readonly [RegExp, string | ((source: ByteSource) => Layout)][];

const TEXT_SIGNATURES: Signatures = [
  [/^FORM....(8SVX|16SV)/s, parseSvx],
  [/^2BIT/, parseAvr],
  [/^( paf|fap )/, parsePaf],
  [/^Extended Instrument/, parseXi],
  [/^Creative Voice File/, parseVoc],
  [/^NIST_1A/, parseNist],
  [/^....ftyp/s, 'MP4 (AAC or ALAC in .m4a)'],
  [/^wvpk/, 'WavPack'],
  [/^MAC /, "Monkey's Audio"],
  [/^#!AMR/, 'AMR'],
  [/^(DSD |FRM8)/, 'DSD'],
  [/^MThd/, 'MIDI, which holds no sound,'],
  [/^RIFF....sfbk/s, 'SoundFont'],
  [/^CAT ....REX2/s, 'REX2'],
  [/^MATLAB 5/, 'MATLAB'],
  [/^.{20}samplerate/s, 'MATLAB'],
  [/^PVF1/, 'Portable Voice Format'],
  [/^ALawSoundFile/, 'Psion WVE'],
];
const HEX_SIGNATURES: Signatures = [
  [/^0104([2-7].){16}/, parseMpc],
  [/^f07e[0-7].01/, parseSds],
  [/^fff[0189]/, 'AAC'],
  [/^3026b2758e66cf11/, 'WMA'],
  [/^1a45dfa3/, 'Matroska or WebM'],
];

function isHtk(source: ByteSource): boolean {
  const header = source.size > 12 && new Fields(source, 0, 12, false);
  return header && header.u32(8) === 0x20000 && 12 + 2 * header.u32(0) === source.size;
}

/** Only a file with no header is told by its name. */
export function parseOther(source: ByteSource, name: string): Layout {
  const start = readUpTo(source, 0, 32);
  const find = (signatures: Signatures, text: string) => signatures.find(([pattern]) => pattern.test(text))?.[1];
  let found = find(TEXT_SIGNATURES, latin1Of(start)) ?? find(HEX_SIGNATURES, hexOf(start));
  if (typeof found === 'function') return found(source);
  if (/\.vox$/i.test(name)) return BARE_VOX;
  if (isBareGsm(source) && (source.size > 100 || /\.gsm$/i.test(name))) return BARE_GSM;
  if (/\.sd2$/i.test(name)) found ??= 'Sound Designer II';
  if (isHtk(source)) found ??= 'HTK';
  throw new Error(found ? `${found} is not supported` : 'format not recognised');
}
