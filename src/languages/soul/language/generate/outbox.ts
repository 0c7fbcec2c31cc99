// Where a patch leaves its output events and console messages for the host.
import { int, type Node, type Procedure } from '../../../../core/compiler/ir.ts';
import { alignUp } from '../../../../core/memory/layout.ts';
import type { Place } from '../../../../core/text/diagnostics.ts';
import { MESSAGE_HEADER_BYTES, StateField } from '../../layout.ts';
import type { MessageKind } from '../interface.ts';
import { INT32, type Type } from '../types.ts';
import type { Assembly } from './assembly.ts';
import { Address, Emitter, parameter, ROOT } from './emitter.ts';
import type { Layout } from './instance.ts';

const USUAL_BYTES = 1 << 14;
/** However large its messages are, it has room for so many. */
const FEWEST_MESSAGES = 4;

export function countLostEvent(emitter: Emitter): void {
  const lost = new Address(ROOT, StateField.lostEvents);
  emitter.set(lost, emitter.add(emitter.get(lost), 1));
}

export class Outbox {
  readonly messages: (MessageKind & { readonly type: Type })[] = [];
  /** The frame that is being rendered. */
  readonly frame: Address;
  private readonly assembly: Assembly;
  private readonly layout: Layout;
  private readonly posters = new Map<string, Procedure>();

  constructor(assembly: Assembly, layout: Layout, at: Place) {
    this.assembly = assembly;
    this.layout = layout;
    this.frame = layout.place(at, INT32);
  }

  post(emitter: Emitter, endpoint: string | undefined, type: Type, payload: Node): void {
    const key = `${endpoint ?? ''} ${type.key}`;
    if (!this.posters.has(key)) {
      this.posters.set(key, this.assembly.entry('i32'));
      this.messages.push({ endpoint, type, bytes: alignUp(MESSAGE_HEADER_BYTES + type.bytes, 8) });
    }
    emitter.call(this.posters.get(key) as Procedure, [payload]);
  }

  /** Once all kinds of message are known. Gives its offset. */
  finish(at: Place): number {
    const capacity = this.messages.reduce((most, { bytes }) => Math.max(most, USUAL_BYTES, FEWEST_MESSAGES * bytes), 0);
    const start = this.layout.place(at, { bytes: capacity, alignment: 8 });
    const usedField = new Address(ROOT, StateField.outboxUsed);
    for (const [kind, procedure] of [...this.posters.values()].entries()) {
      const { type, bytes } = this.messages[kind];
      const emitter = new Emitter(this.assembly, at, procedure);
      emitter.charged(at, () => {
        const used = emitter.get(usedField);
        const write = (): void => {
          const message = emitter.indexed(start, used, 1);
          emitter.set(message, int(kind));
          emitter.set(message.plus(4), emitter.get(this.frame));
          emitter.copy(message.plus(MESSAGE_HEADER_BYTES), new Address(parameter(1)), type);
          emitter.set(usedField, emitter.add(used, bytes));
        };
        emitter.branch(emitter.test('ltUnsigned', used, capacity - bytes + 1), write, () => countLostEvent(emitter));
      });
    }
    return start.offset;
  }
}
