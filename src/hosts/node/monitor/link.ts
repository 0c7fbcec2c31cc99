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
  /** Whether the server did not take the password that was given last. */
  wasRefused = false;
  private password: string | undefined;
  private hasSentPassword = false;
  private retry: ReturnType<typeof setTimeout> | undefined;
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
    this.hasSentPassword = false;
    socket.onopen = () => this.greet();
    socket.onmessage = ({ data }) => this.receive(new Uint8Array(data));
    socket.onclose = () => this.drop('lost');
  }

  logIn(password: string): void {
    this.password = password;
    this.hangUp();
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
    if (address === '' && cause.includes('password')) this.answerChallenge();
    const waiting = this.questions.get(address) ?? [];
    if (waiting.length === 0) return;
    if (hasFailed) waiting[0].reject(new Unanswered(cause));
    if (hasFailed || waiting[0].read(reply)) clearTimeout(waiting.shift()?.timer);
  }

  /** The password waits until it is asked for, as a server that has none would take it for a packet. */
  private greet(): void {
    this.ask('/tssynth/status', [], () => true).then(
      () => this.enter('live'),
      () => {},
    );
  }

  private answerChallenge(): void {
    if (this.password !== undefined && !this.hasSentPassword) {
      this.hasSentPassword = true;
      this.abandonQuestions();
      this.socket?.send(this.password);
      this.greet();
      return;
    }
    if (this.state !== 'locked') this.wasRefused = this.hasSentPassword;
    this.password = undefined;
    this.drop('locked');
  }

  /** It tries again also when it is locked out, since the next server may have no password. */
  private drop(state: 'lost' | 'locked'): void {
    this.hangUp();
    this.enter(state);
    this.retry = setTimeout(() => this.connect(), RETRY_MS);
  }

  private hangUp(): void {
    const { socket } = this;
    clearTimeout(this.retry);
    this.socket = undefined;
    this.abandonQuestions();
    if (!socket) return;
    socket.onopen = socket.onmessage = socket.onclose = null;
    socket.close();
  }

  private abandonQuestions(): void {
    for (const { reject, timer } of [...this.questions.values()].flat()) {
      clearTimeout(timer);
      reject(new Unanswered());
    }
    this.questions.clear();
  }

  private enter(state: LinkState): void {
    if (state === this.state) return;
    this.state = state;
    this.onChange(state);
  }
}

export const textOf = (reply: OscReader): string => reply.string() ?? '';
export const textOrNumberOf = (reply: OscReader): string | number => (reply.atString ? textOf(reply) : reply.number());
