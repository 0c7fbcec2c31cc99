// What a header says of the samples that follow it.
import type { PcmLayout } from './pcm.ts';
import type { SoundShape } from './types.ts';

export type Codec =
  | 'IMA ADPCM'
  | 'Apple IMA ADPCM'
  | 'MS ADPCM'
  | 'VOX ADPCM'
  | 'GSM 6.10'
  | 'MS GSM 6.10'
  | 'ALAC'
  | 'DWVW'
  | 'MPEG'
  | 'DPCM'
  | 'PARIS 24'
  | 'MIDI sample dump';

/** Samples that need a decoder. Each codec looks only at what it needs. */
export interface CodedFormat extends SoundShape {
  readonly codec: Codec;
  /** In bytes. */
  readonly packetSize?: number;
  readonly bits?: number;
  readonly littleEndian?: boolean;
  /** The most that the data holds: the rest of it is padding. */
  readonly frames?: number;
  /** The decoder's settings. */
  readonly cookie?: Uint8Array;
  /** Where each packet starts in the data, and where the last one ends. */
  readonly packetBounds?: readonly number[];
}

/** `dataSize` may be wrong: the reader stops at the end of the file. */
export interface CodedLayout extends CodedFormat {
  readonly dataStart: number;
  readonly dataSize: number;
}

export type Layout = PcmLayout | CodedLayout;
