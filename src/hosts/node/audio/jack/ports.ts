import { ffi, type Native } from '../../ffi.ts';

/** PipeWire gives a port two buffers in turn. */
const KEPT_VIEWS = 2;

/** The buffers of some ports, as arrays. A view is only made when JACK has moved a buffer. */
export class PortBuffers {
  /** Valid in the cycle that called `fetch`. */
  readonly views: Float32Array[];
  private readonly ports: readonly bigint[];
  private readonly address: Native<[bigint, number], bigint | null>;
  /** The same call. The low half of an address tells buffers apart, and unlike the whole, is no garbage. */
  private readonly key: Native<[bigint, number], number>;
  private readonly keys: Int32Array;
  private readonly kept: Float32Array[];

  constructor(library: string, ports: readonly bigint[]) {
    const jack = ffi().load(library);
    const none = new Float32Array(0);
    this.ports = ports;
    this.address = jack.func('void *jack_port_get_buffer(uintptr_t, uint32_t)');
    this.key = jack.func('int32_t jack_port_get_buffer(uintptr_t, uint32_t)');
    this.views = ports.map(() => none);
    this.keys = new Int32Array(KEPT_VIEWS * ports.length);
    this.kept = Array.from(this.keys, () => none);
  }

  fetch(frames: number): void {
    const { ports, keys, kept } = this;
    for (let port = 0, at = 0; port < ports.length; port++, at += KEPT_VIEWS) {
      const key = this.key(ports[port], frames);
      if (keys[at + 1] === key && kept[at + 1].length === frames) {
        this.views[port] = kept[at + 1];
        continue;
      }
      if (keys[at] !== key || kept[at].length !== frames) this.look(port, frames);
      this.views[port] = kept[at];
    }
  }

  private look(port: number, frames: number): void {
    const { keys, kept } = this;
    const at = KEPT_VIEWS * port;
    const address = this.address(this.ports[port], frames);
    keys[at + 1] = keys[at];
    kept[at + 1] = kept[at];
    keys[at] = Number(BigInt.asIntN(32, address ?? 0n));
    kept[at] = address ? new Float32Array(ffi().view(address, 4 * frames)) : new Float32Array(frames);
  }
}
