// How a def brings more than its graph, such as a language's own compiled code.
import type { EventReader } from '../dsp/services.ts';
import type { Annotations } from '../synthdef/types.ts';
import type { Def } from './defs.ts';
import type { Engine } from './engine.ts';
import type { Task } from './jobs.ts';
import type { Synth } from './node.ts';

/** As a job hands it over. */
export interface PostedAttachment {
  /** The name under which a plug-in offers the `Attach` for it. */
  readonly kind: string;
  readonly data: unknown;
}

/** It lives as long as its def. Each synth of the def has a queue of events. */
export interface Attachment {
  readonly takesMidi: boolean;
  /** The def has got its name. */
  listed(def: Def): void;
  /** The value that a control takes when it is set to this. */
  allowed(control: number, value: number): number;
  /** What the queries say of a control that has this value. */
  annotate(annotations: Annotations, value: number): Annotations;
  readerFor(synth: Synth): EventReader;
  release(): void;
}

/** Runs on the engine's thread, before the def is defined. */
export type Attach = (engine: Engine, data: never) => Task<Attachment>;
