// Where a stage's commands go: into a score, or to a live server.
import type { Message } from '../../core/pieces/messages.ts';
import type { DefShelf, Shelved } from './def-shelf.ts';
import type { Log, StageFiles } from './host.ts';
import type { Allotment, Pools } from './pools.ts';
import type { BufferContents } from './sounds.ts';

/** The effects' group runs after the sources'. */
export type Layer = 'sources' | 'effects';

export interface Note {
  readonly id: number;
  readonly def: Shelved;
  readonly start: number;
  readonly layer: Layer;
  readonly isOfLoop: boolean;
  /** Whether it takes a bus of the stage's own. */
  readonly hasBus: boolean;
}

/** A function, since a client may not know its buses' numbers yet. */
export type Messages = () => Message[];

export interface Backend {
  readonly files: StageFiles;
  readonly log: Log;
  readonly defs: DefShelf;
  readonly pools: Pools;
  now(): number;
  nodeId(): number;
  /** Has the def loaded, since it will be played. */
  prepare(def: Shelved): void;
  /** `message` gets the id of the layer's group. */
  start(note: Note, message: (group: number) => Message): void;
  /** What is sent to a note waits for that note's start. */
  send(time: number, messages: Messages, note?: Note): void;
  ended(note: Note): Promise<void>;
  /** Tells that the piece has used `now` in place of a time of its own. */
  noteUntimed?(): void;
  /** Resolves with the buffer's number, and its rate if the contents have none. */
  fill(contents: Promise<BufferContents>): Promise<{ allotment: Allotment; sampleRate: number }>;
  /** Takes the numbers of a bus or a buffer. */
  allot(kind: Allotment['kind'], size: number): Allotment;
  /** Resolves when the pools know their numbers. */
  settled(): Promise<void>;
  /** Gives the numbers back, and has the server let go of what they held. */
  free(allotment: Allotment, time: number | undefined): void;
  /** A loop has been added. */
  wake(): void;
}

/** Mutes the failure of the commands after it in a bundle: a note may have ended by itself. */
export const QUIETLY: Message = ['/error', -1];

export const TAIL = 1;

export function endingOf({ id, def }: Note): Message[] {
  return [QUIETLY, def.ports.has('gate') ? ['/n_set', id, 'gate', 0] : ['/n_free', id]];
}

export function groupMessages(groups: Readonly<Record<Layer, number>>): Message[] {
  return [
    ['/g_new', groups.sources, 0, 0],
    ['/g_new', groups.effects, TAIL, 0],
  ];
}

export function clearingOf({ kind, index, size }: Allotment): Message[] {
  if (kind === 'audio') return [];
  return [kind === 'buffer' ? ['/b_free', index] : ['/c_fill', index, size, 0]];
}
