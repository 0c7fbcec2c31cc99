// What a session needs of its way to a server. A host supplies the sockets.

export interface Link {
  /** Throws if the packet is too large. */
  send(packet: Uint8Array): void;
  /** Lets what was sent leave first. */
  close(): Promise<void>;
}

export interface LinkListener {
  receive(packet: Uint8Array): void;
  /** The other end has gone. */
  lose(cause: string): void;
}

export type OpenLink = (listener: LinkListener) => Promise<Link>;

export function causeOf(error: Error & { code?: string }): string {
  return error.code === 'ECONNREFUSED' ? 'nothing is listening there' : error.message;
}
