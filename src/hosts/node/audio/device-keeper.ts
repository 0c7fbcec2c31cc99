import type { DeviceRequest } from './device.ts';
import type { SharedFrameRing } from './frame-ring.ts';
import type { SharedJack } from './jack/shared.ts';

/** What the engine's thread renders into. */
export type Outlet = SharedFrameRing | SharedJack;

/** A device of either driver. */
export interface OpenDevice {
  readonly sampleRate: number;
  readonly period: number;
  readonly outlet: Outlet;
  /** What was asked for and could not be had, a line each. */
  readonly shortfalls: readonly string[];
  /** Call it once the engine has been given the outlet. It resolves to more shortfalls. */
  start(): Promise<readonly string[]>;
  /** It is quiet if it has asked for no sound since the last call. */
  check(): 'running' | 'quiet' | 'gone';
  /** It may never resolve if the device has gone. */
  close(): Promise<void>;
}

export interface Audio {
  readonly device: OpenDevice;
  /** Opens it again through the same driver, after it has stopped. */
  reopen(request: DeviceRequest): Promise<OpenDevice>;
}

const POLL_MS = 250;

/** Polls are counted, not timed, so that a process that was suspended does not give up on its device. */
const POLLS_UNTIL_LOST = 4;
const POLLS_UNTIL_RETRY = 8;

export interface KeeperHost {
  open(request: DeviceRequest): Promise<OpenDevice>;
  /** Moves the engine to a device, or to the silent clock. */
  use(outlet: Outlet | undefined): void;
  warn(line: string): void;
}

/** Watches a device. When it stops, the engine goes on in silence until it can be opened again. */
export class DeviceKeeper {
  private readonly request: DeviceRequest;
  private readonly host: KeeperHost;
  private device: OpenDevice | undefined;
  private timer: NodeJS.Timeout | undefined;
  private quietPolls = 0;
  private refusedRate = 0;
  private closed = false;

  constructor(device: OpenDevice, request: DeviceRequest, host: KeeperHost) {
    this.device = device;
    // Compiled defs and buffers are tied to the rate that the server started at.
    this.request = { ...request, sampleRate: device.sampleRate };
    this.host = host;
    this.schedule();
  }

  async close(): Promise<void> {
    this.closed = true;
    clearTimeout(this.timer);
    await this.device?.close();
  }

  private schedule(): void {
    if (this.closed) return;
    this.timer = setTimeout(() => this.check().then(() => this.schedule()), POLL_MS);
  }

  private async check(): Promise<void> {
    const state = this.device?.check();
    this.quietPolls = state === 'running' ? 0 : this.quietPolls + 1;
    if (state !== 'gone' && this.quietPolls < (this.device ? POLLS_UNTIL_LOST : POLLS_UNTIL_RETRY)) return;
    this.quietPolls = 0;
    if (this.device) this.lose(this.device);
    else await this.retry();
  }

  private lose(device: OpenDevice): void {
    this.device = undefined;
    void device.close();
    this.host.use(undefined);
    this.host.warn('The audio device has stopped. Running on a silent clock until it is back.');
  }

  private async retry(): Promise<void> {
    const device = await this.host.open(this.request).catch(() => undefined);
    if (!device) return;
    const { sampleRate } = this.request;
    if (this.closed) {
      void device.close();
    } else if (device.sampleRate !== sampleRate) {
      if (device.sampleRate !== this.refusedRate) {
        this.host.warn(`The audio device now runs at ${device.sampleRate} Hz, and the server needs ${sampleRate} Hz.`);
      }
      this.refusedRate = device.sampleRate;
      void device.close();
    } else {
      this.device = device;
      this.host.use(device.outlet);
      const shortfalls = [...device.shortfalls, ...(await device.start())];
      for (const line of ['The audio device is back.', ...shortfalls]) this.host.warn(line);
    }
  }
}
