import type { Client } from '../../../core/engine/host.ts';
import type { LiveHost } from '../../../library/stage/live/host.ts';
import type { ClockReading, FromClient, ToClient } from '../messages.ts';

interface Inlet {
  readonly own: LiveHost['own'];
  readClock(): ClockReading;
  receive(client: Client, packet: Uint8Array): void;
  refuse(client: Client, cause: string): void;
  disconnect(client: Client): void;
}

/** The engine's end of each client's port. */
export class ClientPorts {
  private readonly inlet: Inlet;
  private readonly ports = new Map<Client, MessagePort>();
  /** Those that have said hello. The others only ever get OSC. */
  private readonly greeted = new Set<Client>();

  constructor(inlet: Inlet) {
    this.inlet = inlet;
  }

  accept(client: Client, port: MessagePort): void {
    this.ports.set(client, port);
    port.onmessage = ({ data }) => this.hear(client, data);
  }

  drop(client: Client): void {
    if (this.greeted.delete(client)) this.post(client, { type: 'goodbye' });
    const port = this.ports.get(client);
    if (!port) return;
    port.onmessage = null;
    port.close();
    this.ports.delete(client);
    this.inlet.disconnect(client);
  }

  dropAll(): void {
    for (const client of this.ports.keys()) this.drop(client);
  }

  post(client: Client, message: ToClient): void {
    this.ports.get(client)?.postMessage(message);
  }

  tellClock(): void {
    for (const client of this.greeted) this.post(client, { type: 'clock', clock: this.inlet.readClock() });
  }

  private hear(client: Client, message: FromClient | undefined): void {
    const { inlet } = this;
    if (message instanceof ArrayBuffer) inlet.receive(client, new Uint8Array(message));
    else if (message instanceof Uint8Array) inlet.receive(client, message);
    else if (message?.type === 'goodbye') this.drop(client);
    else if (message?.type === 'hello') {
      this.greeted.add(client);
      this.post(client, { type: 'welcome', own: inlet.own, clock: inlet.readClock() });
    } else inlet.refuse(client, 'send OSC as a Uint8Array or an ArrayBuffer');
  }
}
