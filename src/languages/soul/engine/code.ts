// A compiled patch, as the engine's thread sees it: plain data. Offsets count from its state.

import type { Program } from '../../../core/compiler/program.ts';
import type { Attachment } from '../../../core/engine/attachment.ts';
import type { Def } from '../../../core/engine/defs.ts';
import type { Range } from './parameter.ts';
import type { Slot } from './slots.ts';

/** The numbers go to the slots. Then the handler, an export of the program, is called if there is one. */
export interface Inlet {
  readonly slots: readonly Slot[];
  readonly handler?: string;
}

export interface Parameter {
  readonly name: string;
  /** An input with no annotations has none. */
  readonly range?: Range;
  readonly initial: number;
  readonly inlet: Inlet;
  /** Only a stream has this. Its slot is then the first of a block. */
  readonly rampFrames?: number;
}

/** A kind of message in the outbox. */
export interface Outlet {
  /** Undefined for the console. */
  readonly endpoint: string | undefined;
  readonly isMidi: boolean;
  /** These count from the payload's start. */
  readonly slots: readonly Slot[];
  readonly bytes: number;
}

export interface Processor {
  readonly program: Program;
  readonly stateBytes: number;
  /** The first sample of each audio channel's block. */
  readonly inputs: readonly Slot[];
  readonly outputs: readonly Slot[];
  readonly midi: readonly Inlet[];
  /** What it is told as it starts. */
  readonly greetings: readonly { readonly inlet: Inlet; readonly values: readonly number[] }[];
  readonly outboxOffset: number;
  readonly outlets: readonly Outlet[];
  readonly strings: readonly string[];
  /** What to report for each loop that can run out of fuel. */
  readonly places: readonly string[];
}

/** The def's audio channels. After a reload it may have more than its patch. */
export interface Width {
  readonly inputs: number;
  readonly outputs: number;
}

export interface Origin {
  readonly path: string;
  /** For each file that was read, a text that changes when it is saved. */
  readonly stamps: Map<string, string>;
}

export interface PatchCode extends Processor {
  /** By control index. */
  readonly parameters: readonly (Parameter | undefined)[];
  readonly width: Width;
  readonly origin: Origin;
  /** What a trial of its first block took. */
  readonly startFuel: number;
  readonly warnings: readonly string[];
}

export interface Entries {
  init(state: number): void;
  render(state: number, from: number, to: number): void;
  readonly [handler: string]: (state: number, from: number, to: number) => void;
}

export interface LinkedPatch extends Attachment {
  readonly code: Omit<PatchCode, 'program'>;
  /** The heap block with its constants and externals, which all its synths read. */
  readonly data: number;
  readonly module: WebAssembly.Module;
  readonly entries: Entries;
  /** Where the function table has its `renderTo`. */
  readonly entry: number;
}

export const patchOf = ({ body }: Def): LinkedPatch => body.attachment as LinkedPatch;

export function isPatch(def: Def | null | undefined): def is Def {
  const attachment = def?.body.attachment;
  return attachment !== undefined && 'entries' in attachment;
}
