// What the page, its workers and its worklet ask of each other.
import type { Program } from '../../core/compiler/program.ts';
import type { Declaration } from '../../core/dsp/ugen.ts';
import type { EngineOptions } from '../../core/engine/host.ts';
import type { Job, JobResult } from '../../core/engine/jobs.ts';
import type { routeOf } from '../../core/jobs/routes.ts';
import type { SoundShape } from '../../core/platform.ts';
import { BUILD_HASH } from '../../core/plugin.ts';
import type { CommonRenderOptions } from '../../library/render/options.ts';
import type { Sound } from '../../library/sound.ts';
import type { LiveHost } from '../../library/stage/live/host.ts';
import type { UserFile } from '../../ugens/user/file.ts';

/** Two versions of the package may share a context. */
export const PROCESSOR = `tssynth-${BUILD_HASH}`;

/** A live server has a worker for each. */
export type Route = ReturnType<typeof routeOf>;

/** The files that a worker knows, by name. Any other path is a URL, from `base`. */
export interface Folder {
  readonly base: string;
  readonly files: ReadonlyMap<string, Blob>;
}

export interface RenderOrder extends Folder {
  readonly path: string;
  readonly options: Omit<CommonRenderOptions, 'log'> & { readonly input?: Sound | string; readonly midi?: string };
  readonly ugens: readonly UserFile[];
}

export interface ServeOrder extends Folder {
  readonly options: EngineOptions;
  readonly ugens: readonly UserFile[];
  /** To the engine. */
  readonly port: MessagePort;
}

export interface UGenReading {
  readonly file: UserFile;
  /** What the builder needs of each UGen, by its name. */
  readonly outlines: Readonly<Record<string, Pick<Declaration, 'inputs' | 'outputs' | 'rates'>>>;
}

export interface WorkerSide {
  render(order: RenderOrder): Promise<Sound>;
  /** Hands the sound to the page's `take`, a stretch at a time. */
  stream(order: RenderOrder): Promise<void>;
  /** The samples are interleaved. */
  decode(file: Blob, name: string): Promise<SoundShape & { readonly samples: Float32Array }>;
  readUGens(path: string, folder: Folder): Promise<UGenReading>;
  /** From now on it does a live engine's jobs, and takes the calls below. */
  serve(order: ServeOrder): Promise<void>;
  setFile(path: string, contents: Blob | undefined): void;
  /** Keeps what has been written of the files that an engine has left open. */
  closeFiles(): Promise<void>;
  setUGens(files: readonly UserFile[]): void;
}

export interface PageForWorker {
  locatePart(name: string): Promise<string>;
  log(line: string): void;
  /** It resolves when there is room for more. */
  take(stretch: Sound): Promise<void>;
  /** The engine has written and closed a file. It resolves once the other workers know it. */
  keepFile(path: string, file: Blob): Promise<void>;
}

export interface WorkletSide {
  /** Resolves once the engine takes commands. */
  start(options: EngineOptions, loadDefs: boolean, lines: Record<Route, MessagePort>): Promise<void>;
  accept(client: number, line: { readonly port: MessagePort }): void;
  drop(client: number): void;
  setRunning(isRunning: boolean): void;
  renewDefs(ugens: readonly string[]): Promise<void> | undefined;
  closeFiles(): Promise<void> | undefined;
  stop(): void;
}

export interface PageForWorklet {
  /** Resolves once the part has run in the worklet's scope. */
  addPart(name: string): Promise<void>;
  log(line: string): void;
  startWorker(route: Route): void;
  /** The engine has quit. */
  stop(): void;
}

export interface WorkerForEngine {
  /** The engine's own code, by name. */
  compileEngine(): Promise<Record<string, Program>>;
  run(job: Job): void;
}

export interface EngineForWorker {
  /** Some browsers lose this call on its way. */
  tryModule(module: WebAssembly.Module): void;
  takesModules(): boolean;
  finish(result: JobResult): void;
}

/** The context's time at a time of day. Both are in seconds. */
export interface ClockReading {
  readonly time: number;
  readonly wall: number;
  readonly isRunning: boolean;
}

/** A client's port carries OSC packets. One that says hello is told of the server, and then of its clock. */
export type FromClient = Uint8Array | ArrayBuffer | { readonly type: 'hello' | 'goodbye' };
export type ToClient =
  | Uint8Array
  | { readonly type: 'welcome'; readonly own: LiveHost['own']; readonly clock: ClockReading }
  | { readonly type: 'clock'; readonly clock: ClockReading }
  | { readonly type: 'goodbye' };
