// The page's connection. The page asks for all that it shows, so the server never gets ahead of it.
import { OscReader } from '../../../core/osc/reader.ts';
import { OscWriter } from '../../../core/osc/writer.ts';

const RETRY_MS = 1000;
/** A server may be busy compiling for some seconds. After this long, the connection counts as lost. */
const PATIENCE_MS = 15_000;

export type LinkState = 'connecting' | 'live' | 'locked' | 'lost';

/** The server's /fail, or the loss of the connection. */
export class Unanswered extends Error {}

interface Question {
  /** Reads a reply, and returns whether it was the last part. */
  read(reply: OscReader): boolean;
  reject(error: Unanswered): void;
  readonly timer: ReturnType<typeof setTimeout>;
}

export class Link {
  state: LinkState = 'connecting';
  /** The one to send, or the one that was refused while the state is `locked`. */
  password: string | undefined;
  private readonly onChange: (state: LinkState) => void;
  /** By address, oldest first, as the server answers them. */
  private readonly questions = new Map<string, Question[]>();
  private socket: WebSocket | undefined;

  constructor(onChange: (state: LinkState) => void) {
    this.onChange = onChange;
  }

  connect(): void {
    const socket = new WebSocket(`ws://${location.host}/`);
    this.socket = socket;
    socket.binaryType = 'arraybuffer';
    socket.onopen = () => {
      if (this.password) socket.send(this.password);
      this.ask('/tssynth/status', [], () => true).then(
        () => this.enter('live'),
        () => {},
      );
    };
    socket.onmessage = ({ data }) => this.receive(new Uint8Array(data));
    socket.onclose = () => this.drop('lost');
  }

  logIn(password: string): void {
    this.password = password;
    this.enter('connecting');
    this.connect();
  }

  /** `read` gets each part of the reply, until it returns true. */
  ask(address: string, args: readonly (string | number)[], read: Question['read']): Promise<void> {
    const { socket } = this;
    if (socket?.readyState !== WebSocket.OPEN) return Promise.reject(new Unanswered());
    const message = new OscWriter().begin(address);
    for (const arg of args) {
      if (typeof arg === 'string') message.string(arg);
      else if (Number.isInteger(arg)) message.int(arg);
      else message.float(arg);
    }
    socket.send(message.finish().slice());
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => this.drop('lost'), PATIENCE_MS);
      const readPart = (reply: OscReader): boolean => {
        const isLast = read(reply);
        if (isLast) resolve();
        return isLast;
      };
      this.questions.set(address, [...(this.questions.get(address) ?? []), { read: readPart, reject, timer }]);
    });
  }

  /** Joins the parts of a list. Each part has `skipped` values before its count of rows. */
  async list<Row>(
    address: string,
    args: readonly (string | number)[],
    readRow: (reply: OscReader) => Row,
    skipped: number = 0,
  ): Promise<Row[]> {
    const rows: Row[] = [];
    await this.ask(address, args, (reply) => {
      for (let count = 0; count < skipped; count++) reply.skip();
      const total = reply.int();
      reply.skip();
      while (reply.more) rows.push(readRow(reply));
      return rows.length >= total;
    });
    return rows;
  }

  private receive(packet: Uint8Array): void {
    const reply = new OscReader().open(packet, 0, packet.length);
    const hasFailed = reply.address === '/fail';
    const address = hasFailed ? textOf(reply) : String(reply.address).replace(/\.reply$/, '');
    const cause = hasFailed ? textOf(reply) : '';
    if (address === '' && cause.includes('password')) this.drop('locked');
    const waiting = this.questions.get(address) ?? [];
    if (waiting.length === 0) return;
    if (hasFailed) waiting[0].reject(new Unanswered(cause));
    if (hasFailed || waiting[0].read(reply)) clearTimeout(waiting.shift()?.timer);
  }

  private drop(state: 'lost' | 'locked'): void {
    const { socket } = this;
    if (!socket) return;
    this.socket = undefined;
    socket.onmessage = socket.onclose = null;
    socket.close();
    for (const { reject, timer } of [...this.questions.values()].flat()) {
      clearTimeout(timer);
      reject(new Unanswered());
    }
    this.questions.clear();
    this.enter(state);
    if (state === 'lost') setTimeout(() => this.connect(), RETRY_MS);
  }

  private enter(state: LinkState): void {
    this.state = state;
    this.onChange(state);
  }
}

export const textOf = (reply: OscReader): string => reply.string() ?? '';
export const textOrNumberOf = (reply: OscReader): string | number => (reply.atString ? textOf(reply) : reply.number());
