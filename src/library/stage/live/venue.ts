// What the stages of one client share on its server: the defs, the groups, the numbers, and the notes that sound.
import { messageOf } from '../../../core/engine/errors.ts';
import type { Reply } from '../../../core/pieces/messages.ts';
import type { SynthDef } from '../../../core/synthdef/types.ts';
import { CommandError } from '../../client/errors.ts';
import type { Session } from '../../client/session.ts';
import { encodeSynthDefs } from '../../def-files.ts';
import { groupMessages, type Layer, type Note } from '../backend.ts';
import { DefShelf, type Shelved } from '../def-shelf.ts';
import { Pools } from '../pools.ts';
import type { LiveHost } from './host.ts';
import { claimShare, type Share } from './share.ts';

export interface Loading {
  state: 'pending' | 'loaded' | 'failed';
  /** It does not reject. */
  readonly over: Promise<void>;
}

interface Sounding {
  /** The clock's reading at which the server will have started it. */
  readonly begun: number;
  end(): void;
}

/** How often the tree is read: for notes that failed or whose `/n_end` was lost, or for all if none is sent. */
const SWEEP_SECONDS = { notified: 2, unnotified: 0.1 };
/** A server may be this far behind with its bundles. */
const SLACK_SECONDS = 0.25;
const STAGE_COMMANDS = ['/s_new', '/c_setn', '/c_fill', '/b_free'];

export class Venue {
  readonly session: Session;
  readonly host: LiveHost;
  readonly nodeId: () => number;
  readonly defs: DefShelf;
  readonly pools = new Pools();
  /** Undefined until the client has logged in. */
  share: Share | undefined;
  private opening: Promise<void> | undefined;
  private groups: Record<Layer, number> | undefined;
  private readonly loadings = new WeakMap<Shelved, Loading>();
  private readonly sounding = new Map<number, Sounding>();
  private cancelSweep: (() => void) | undefined;

  constructor(session: Session, host: LiveHost, nodeId: () => number) {
    this.session = session;
    this.host = host;
    this.nodeId = nodeId;
    this.defs = new DefShelf(host.files, host.defSuffix);
    session.onEnd(() => this.forgetNotes());
  }

  get isUsed(): boolean {
    return this.opening !== undefined;
  }

  /** Logs in, at the first use of a stage: a client that only makes the other calls takes no place on the server. */
  open(): Promise<void> {
    this.opening ??= claimShare(this.session, this.host, this.nodeId()).then(
      (share) => {
        this.pools.setShare(share.layout, share.login);
        this.share = share;
        this.session.listeners.add((reply) => this.hear(reply));
      },
      (error) => {
        this.opening = undefined;
        throw error;
      },
    );
    return this.opening;
  }

  /** Under its own name, in place of any other. */
  async load(def: SynthDef): Promise<void> {
    await this.transfer(this.defs.put(def));
  }

  loadingOf(def: Shelved): Loading {
    if (!this.loadings.has(def)) {
      this.transfer(def).catch((error) => {
        if (!this.session.isClosed)
          this.host.log(`ERROR: synthdef '${def.def.name}' did not load: ${messageOf(error)}`);
      });
    }
    return this.loadings.get(def) as Loading;
  }

  /** Makes the groups if they are not there, as after sclang's "stop". */
  groupOf(layer: Layer): number {
    if (!this.groups) {
      this.groups = { sources: this.nodeId(), effects: this.nodeId() };
      this.session.sendNow(groupMessages(this.groups));
    }
    return this.groups[layer];
  }

  /** `end` is called once the note, which the server starts at the clock's reading `begun`, is gone. */
  follow({ id }: Pick<Note, 'id'>, begun: number, end: () => void): void {
    this.sounding.set(id, { begun, end });
    this.planSweep();
  }

  /** Leaves nothing behind that has no use. */
  leave(): void {
    if (this.groups && this.sounding.size === 0) this.session.sendNow([['/n_free', ...Object.values(this.groups)]]);
    this.forgetNotes();
  }

  private async transfer(def: Shelved): Promise<void> {
    const call = this.session.call(['/d_recv', encodeSynthDefs(def.sent)]);
    const settle = (state: Loading['state']) => (): void => {
      loading.state = state;
    };
    const loading: Loading = { state: 'pending', over: call.then(settle('loaded'), settle('failed')) };
    this.loadings.set(def, loading);
    await call;
  }

  private hear(reply: Reply): void {
    const { address, args } = reply;
    if (address === '/n_end') this.lose(args[0] as number);
    const isOurs = address === '/fail' && STAGE_COMMANDS.includes(args[0] as string) && this.sounding.size > 0;
    if (isOurs && !this.host.own) this.host.log(`ERROR: ${new CommandError(reply).message}`);
  }

  private lose(id: number): void {
    if (id === this.groups?.sources || id === this.groups?.effects) this.groups = undefined;
    const note = this.sounding.get(id);
    this.sounding.delete(id);
    note?.end();
  }

  private forgetNotes(): void {
    this.cancelSweep?.();
    for (const id of [...this.sounding.keys()]) this.lose(id);
  }

  private planSweep(): void {
    if (this.cancelSweep || this.sounding.size === 0) return;
    const seconds = SWEEP_SECONDS[this.share?.isNotified ? 'notified' : 'unnotified'];
    this.cancelSweep = this.host.clock.after(seconds, async () => {
      // The next will try again.
      await this.sweep().catch(() => {});
      this.cancelSweep = undefined;
      this.planSweep();
    });
  }

  private async sweep(): Promise<void> {
    const asked = this.host.clock.now();
    const { groups } = this;
    const [tree] = await this.session.call(['/g_queryTree', 0, 0]);
    // The reply's other numbers are counts, far below our ids.
    const present = new Set(tree.args);
    const started = [...this.sounding].filter(([, { begun }]) => begun + SLACK_SECONDS < asked).map(([id]) => id);
    for (const id of [...started, ...Object.values(groups ?? {})]) if (!present.has(id)) this.lose(id);
  }
}
