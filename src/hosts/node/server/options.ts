import type { EngineOptions } from '../../../core/engine/host.ts';
import type { ScoreSetup } from './score/stretch.ts';

/** The device name that asks for no device. */
export const NULL_DEVICE = 'null';

/** scsynth's default for -s. */
export const DEFAULT_CLIP_LEVEL: number = process.platform === 'darwin' ? 1.26 : Number.POSITIVE_INFINITY;

export interface HttpOptions {
  /** 0 for any free one. */
  readonly port: number;
  /** Other sites whose pages may connect, such as `http://localhost:5173`. */
  readonly origins: readonly string[];
}

export interface ServerOptions {
  readonly engine: Omit<EngineOptions, 'sampleRate' | 'realTime' | 'epoch' | 'seed'>;
  /** An IP address or a host name. */
  readonly address: string;
  /** Undefined for no socket, and 0 for any free port. */
  readonly udpPort: number | undefined;
  readonly tcpPort: number | undefined;
  readonly http?: HttpOptions;
  readonly password: string | undefined;
  /** Undefined for the system's default. */
  readonly inputDevice: string | undefined;
  readonly outputDevice: string | undefined;
  /** -S and -Z, with 0 for no wish. */
  readonly sampleRate: number;
  readonly period: number;
  /** Frames to render ahead of the device, which trades latency for safety. Undefined for the driver's default. */
  readonly ahead?: number;
  /** -s, -D and -P. */
  readonly clipLevel: number;
  readonly loadDefs: boolean;
  readonly restrictedPath: string | undefined;
  /** Makes it the player of one score, which `RunningServer.feed` brings. */
  readonly score?: ScoreSetup;
  /** Called before the engine compiles anything, and before the compilers' threads start. */
  readonly afterEngineLoads?: () => void;
  /** Called if the audio library is about to load, which prints to the process's own descriptors. */
  readonly beforeAudioLibrary?: () => void;
  /** Takes one line, with control characters escaped. */
  readonly log: (line: string) => void;
  /** Stops the server, as /quit does. */
  readonly signal?: AbortSignal;
}
