// Plays one version of a piece after another. Each has a stage of its own, whose time 0 is a bar line of the one before.
import { sleep } from '../../globals.ts';
import type { Piece } from '../types.ts';
import { LiveStage } from './live-stage.ts';
import type { Venue } from './venue.ts';

/** A piece's function that has loaded nothing for so many seconds, and not returned, is waiting for its own sound. */
const PATIENCE = 0.25;

/** A version that plays in another thread, on the same clock. */
export interface Predecessor {
  retire(): Promise<number | undefined>;
}

export class Succession {
  private readonly venue: Venue;
  private readonly predecessor: Predecessor | undefined;
  private current: { readonly live: LiveStage; hasReturned: boolean } | undefined;

  constructor(venue: Venue, predecessor?: Predecessor) {
    this.venue = venue;
    this.predecessor = predecessor;
  }

  get isOver(): boolean {
    return this.current?.hasReturned === true && this.current.live.isOver;
  }

  /**
   * Nothing of a piece is heard before its function has run and its first bar has been made. If either fails, the
   * version before it plays on: it then rejects with what the function threw, or gives false for a pattern, whose error
   * has been logged. What the function throws after that goes to `onError`.
   */
  async play(piece: Piece, onError: (error: unknown) => void): Promise<boolean> {
    const next = { live: new LiveStage(this.venue, false), hasReturned: false };
    const { live } = next;
    const running = (async () => piece(live.stage))().finally(() => {
      next.hasReturned = true;
    });
    running.catch(() => {});
    try {
      for (let wasLoading = true; !next.hasReturned && (wasLoading || live.isLoading); ) {
        wasLoading = live.isLoading;
        await Promise.race([running, sleep(PATIENCE)]);
      }
      // With no version to keep, the loops that work are better than silence.
      const isSound = (await live.rehearse()) || !(this.current ?? this.predecessor);
      if (next.hasReturned) await running;
      if (!isSound) {
        live.discard();
        return false;
      }
    } catch (error) {
      live.discard();
      throw error;
    }
    running.catch(onError);
    live.takeOver(this.current ? this.current.live.retire() : await this.predecessor?.retire());
    this.current = next;
    return true;
  }

  /** Makes way for a version in another thread. */
  retire(): number | undefined {
    if (this.current) this.current.hasReturned = true;
    return this.current?.live.retire();
  }
}
