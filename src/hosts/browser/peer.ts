// Calls between the page, its workers and its worklet.
import { messageOf } from '../../core/engine/errors.ts';

interface Port {
  postMessage(message: unknown, transfer: Transferable[]): void;
  onmessage: ((event: MessageEvent) => unknown) | null;
}

type Methods<Side> = { readonly [Name in keyof Side]: (...args: never[]) => unknown };

/** Cloning an error would lose its name and its own members. */
type Fault = Pick<Error, 'name' | 'message'>;

type Letter =
  | { readonly id?: number; readonly method: string; readonly args: unknown[] }
  | { readonly id: number; readonly value: unknown }
  | { readonly id: number; readonly fault: Fault };

const moved = new WeakMap<object, Transferable[]>();

/** Marks an argument or a result, so that these parts of it are moved and not copied. */
export function moving<Value extends object>(value: Value, parts: Transferable[]): Value {
  moved.set(value, parts);
  return value;
}

function faultOf(error: unknown): Fault {
  const name = error instanceof Error ? error.name : 'Error';
  return { ...(error as object), name, message: messageOf(error) };
}

/** One end of a port. It calls the other end's methods, and answers with its own, in the order of the calls. */
export class Peer<Other extends Methods<Other>> {
  private readonly port: Port;
  private readonly waiting = new Map<number, { resolve(value: never): void; reject(error: unknown): void }>();
  private lastId = 0;
  private failure: { readonly error: unknown } | undefined;

  constructor(port: Port, own: object) {
    this.port = port;
    port.onmessage = ({ data }: MessageEvent<Letter>) => {
      if ('method' in data) return this.answer(data.id, () => Reflect.get(own, data.method).apply(own, data.args));
      const waiter = this.waiting.get(data.id);
      this.waiting.delete(data.id);
      if ('fault' in data) waiter?.reject(Object.assign(new Error(data.fault.message), data.fault));
      else waiter?.resolve(data.value as never);
    };
  }

  get hasFailed(): boolean {
    return this.failure !== undefined;
  }

  call<Name extends keyof Other & string>(
    method: Name,
    ...args: Parameters<Other[Name]>
  ): Promise<Awaited<ReturnType<Other[Name]>>> {
    return new Promise((resolve, reject) => {
      if (this.failure) throw this.failure.error;
      const id = ++this.lastId;
      this.post({ id, method, args }, args);
      this.waiting.set(id, { resolve, reject });
    });
  }

  /** A call that needs no answer. It throws if an argument cannot be posted. */
  tell<Name extends keyof Other & string>(method: Name, ...args: Parameters<Other[Name]>): void {
    this.post({ method, args }, args);
  }

  /** The other end has gone, so all calls reject. */
  fail(error: unknown): void {
    this.failure ??= { error };
    for (const { reject } of this.waiting.values()) reject(error);
    this.waiting.clear();
  }

  private async answer(id: number | undefined, work: () => unknown): Promise<void> {
    if (id === undefined) return void (await work());
    try {
      const value = await work();
      this.post({ id, value }, [value]);
    } catch (error) {
      this.post({ id, fault: faultOf(error) }, []);
    }
  }

  private post(letter: Letter, values: readonly unknown[]): void {
    this.port.postMessage(
      letter,
      values.flatMap((value) => moved.get(value as object) ?? []),
    );
  }
}
