// What passes between the main thread and the engine's. Packets go by rings; the rest is rare, and is posted.

import type { MessagePort } from 'node:worker_threads';
import type { Client, EngineOptions } from '../../../core/engine/host.ts';
import type { JobResult } from '../../../core/engine/jobs.ts';
import { LIMITS } from '../../../core/engine/limits.ts';
import type { Bell } from '../audio/bell.ts';
import type { Outlet } from '../audio/device-keeper.ts';
import type { SharedPacketRing } from './packet-ring.ts';
import type { ScoreSetup, Stretch } from './score/stretch.ts';
import type { Mapping } from './segment/file.ts';

export const ToEngine = { packet: 0, disconnect: 1 } as const;
export const FromEngine = { reply: 0, log: 1, ready: 2, quit: 3 } as const;

/** The engine thread's first message. */
export interface EngineSetup {
  readonly options: EngineOptions;
  readonly loadDefs: boolean;
  readonly inbox: SharedPacketRing;
  readonly outbox: SharedPacketRing;
  /** Rung after each posted message. */
  readonly bell: Bell;
  readonly device: Outlet | undefined;
  readonly silentPeriod: number;
  readonly clipLevel: number;
  readonly score: ScoreSetup | undefined;
}

export type News =
  | { readonly type: 'result'; readonly result: JobResult }
  | { readonly type: 'stretch'; readonly stretch: Stretch }
  | { readonly type: 'ugens'; readonly names: readonly string[] }
  | { readonly type: 'segment'; readonly mapping: Mapping }
  | { readonly type: 'device'; readonly device: Outlet | undefined };

/** Later messages. The engine's thread posts once that it has loaded, and then only jobs. */
export type EngineMessage =
  | News
  | { readonly type: 'line'; readonly port: MessagePort }
  | { readonly type: 'line closed'; readonly error: string };

/** The most that a datagram holds over IPv4. */
const MAX_DATAGRAM = 65507;

/** UDP clients have positive numbers and the others negative ones, so that the engine's thread needs no table. */
export function maxReplyBytes(client: Client): number {
  return client > 0 ? MAX_DATAGRAM : LIMITS.packetBytes;
}

/** Where a transport hands in what its clients send. */
export interface Inlet {
  /** Bytes that the engine has yet to make room for. */
  readonly backlog: number;
  receive(client: Client, packet: Uint8Array): void;
  disconnect(client: Client): void;
}

export interface Transport {
  readonly port: number;
  /** A client that has gone is ignored. `packet` is only valid during the call. */
  send(client: Client, packet: Uint8Array): void;
  /** Resolves once the replies so far have left. */
  close(): Promise<void>;
}
