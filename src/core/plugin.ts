// How UGens and languages reach the core, which knows none of them.

import type { HostFunction } from './dsp/host.ts';
import type { UGen } from './dsp/ugen.ts';
import type { Attach } from './engine/attachment.ts';
import type { Deferred } from './engine/dispatcher.ts';
import type { Engine } from './engine/engine.ts';
import type { Client } from './engine/host.ts';
import type { DefBatch } from './engine/jobs.ts';
import type { JobContext } from './jobs/context.ts';
import type { OscReader } from './osc/reader.ts';
import type { FrontEnd } from './pieces/piece.ts';
import type { SynthDef } from './synthdef/types.ts';

/** The kinds of thing that a plug-in may offer. The first five load where jobs run, and the rest where the engine does. */
export interface Parts {
  ugens: UGen;
  /** Defs like those that clients send, which a live compiler warms up on. */
  rehearsals: () => Iterable<SynthDef>;
  /** By kind. */
  jobs: (input: never, context: JobContext) => unknown;
  /** By a file's extension, in lower case and with its dot: what `render`, `play` and `inspect` take. */
  frontEnds: FrontEnd;
  /** By extension too: what `/d_load` takes. It throws a SourceError for a fault in the text. */
  defFiles: (path: string, context: JobContext) => Promise<DefBatch>;
  /** By address. They are asynchronous, as the first has to wait for its code. `args` is only valid during the call. */
  commands: (engine: Engine, args: OscReader, client: Client) => Deferred;
  /** By kind. */
  attachments: Attach;
  /** Those that its UGens call, by name. */
  hostFunctions: HostFunction;
}

export type PartKind = keyof Parts;

export interface Offer<Part> {
  /** Without them, it is loaded for any name that no other offer has. */
  readonly names?: readonly string[];
  load(): Promise<Readonly<Record<string, Part>>>;
}

type Offers = { readonly [Kind in PartKind]?: Offer<Parts[Kind]> };

export interface Plugin extends Offers {
  readonly id: string;
  /** Changes with its code. Defs that use its UGens are cached under it. */
  readonly hash: string;
  /** A user's may change while the server runs. Its names count before the package's, which may gain one of them. */
  readonly isUsers?: boolean;
}

/** An offer of one part under several names, such as a front end with two extensions. */
export function offerAs<Part>(names: readonly string[], load: () => Promise<Part>): Offer<Part> {
  return { names, load: () => load().then((part) => Object.fromEntries(names.map((name) => [name, part]))) };
}

/** The build defines it. */
declare const SOURCE_HASH: string | undefined;

/** The hash of the core, and of the plug-ins that are built with it. Code that runs without the build has none. */
export const BUILD_HASH: string = typeof SOURCE_HASH === 'string' ? SOURCE_HASH : '';
