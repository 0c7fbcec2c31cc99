import { SourceError } from '../../core/text/diagnostics.ts';
import { SAU_LIMITS } from './limits.ts';
import { type Generator, type ListName, PARAMETERS, type ParameterName, type RandomMode, type Step } from './script.ts';
import type { Seat } from './seat.ts';
import { Sweep } from './sweep.ts';
import { Cue, DISTRIBUTIONS, FULL_SHAPING, LINES, WAVES } from './ugens/codes.ts';

export interface Stage {
  /** The generators that have begun. One that can never be heard again has no player. */
  readonly players: Map<Generator, Player | undefined>;
  framesOf(ms: number): number;
}

const FIRST_MODE: RandomMode = { distribution: 'r', shaping: FULL_SHAPING };

/** Follows a generator through time, and writes the cues for its seat. */
export class Player {
  readonly seat: Seat;
  readonly sweeps: Partial<Record<ParameterName, Sweep>> = {};
  /** It counts only while the generator runs, which takes all those above it running. */
  framesLeft = 0;
  private readonly generator: Generator;
  private readonly stage: Stage;
  private readonly lists: Partial<Record<ListName, Player[]>> = {};

  constructor(generator: Generator, seat: Seat, stage: Stage, frame: number) {
    this.generator = generator;
    this.seat = seat;
    this.stage = stage;
    stage.players.set(generator, this);
    // The seat's last generator has left its settings there.
    for (const name of PARAMETERS) if (seat.parameters[name]) this.sweepOf(name, frame);
    seat.track.add(frame, Cue.phase, 0);
    if (generator.type === 'R') {
      seat.track.add(frame, Cue.seed, generator.seed);
      this.setMode(frame, FIRST_MODE);
    }
  }

  take({ time, changes, lists, phase, wave, mode, place }: Step, frame: number): void {
    const { seat, stage } = this;
    if (time.isRenewed) this.framesLeft = time.isImplicit ? Number.POSITIVE_INFINITY : stage.framesOf(time.ms);
    if (phase !== undefined) seat.track.add(frame, Cue.phase, phase);
    if (wave) seat.track.add(frame, Cue.wave, WAVES.indexOf(wave));
    if (mode) this.setMode(frame, mode);
    for (const name of PARAMETERS) {
      const change = changes[name];
      const frames = change?.ms === undefined ? undefined : stage.framesOf(change.ms);
      if (change) this.sweepOf(name, frame).change(frame, change, frames, stage.framesOf(time.sweepMs));
    }
    for (const { name, steps } of lists) {
      for (const player of this.lists[name] ?? []) player.leave();
      this.lists[name] = steps.map((step, index) => {
        const player = new Player(step.generator, seat.seatIn(name, index, step.generator.type), stage, frame);
        if (seat.total.seats > SAU_LIMITS.generatorsInVoice) {
          throw SourceError.at(place, `a voice has at most ${SAU_LIMITS.generatorsInVoice} generators`);
        }
        player.take(step, frame);
        return player;
      });
    }
  }

  /** Runs from `frame` for up to `frames`, and tells for how many it did. */
  advance(frame: number, frames: number): number {
    const running = Math.min(frames, this.framesLeft);
    this.framesLeft -= running;
    if (running > 0) this.seat.track.run(frame, running);
    for (const name of PARAMETERS) this.sweeps[name]?.advance(frame, running, this.uses(name));
    for (const players of Object.values(this.lists)) for (const player of players) player.advance(frame, running);
    return running;
  }

  /** Nothing puts a generator back in a list or a voice. */
  leave(): void {
    this.stage.players.set(this.generator, undefined);
    for (const players of Object.values(this.lists)) for (const player of players) player.leave();
  }

  private uses(name: ParameterName): boolean {
    return name !== 'freqEnd' || Boolean(this.lists.freqRange?.length);
  }

  private sweepOf(name: ParameterName, frame: number): Sweep {
    this.sweeps[name] ??= new Sweep(this.seat.trackOf(name), frame);
    return this.sweeps[name];
  }

  /** Any `l` or `m` clears the flags that it does not repeat. */
  private setMode(frame: number, { line, distribution, shaping, isViolet, isSquared }: RandomMode): void {
    const { track } = this.seat;
    if (line) track.set(frame, Cue.line, LINES.indexOf(line));
    if (distribution) track.set(frame, Cue.distribution, DISTRIBUTIONS.indexOf(distribution));
    if (shaping !== undefined) track.set(frame, Cue.shaping, shaping);
    track.set(frame, Cue.isViolet, isViolet ? 1 : 0);
    track.set(frame, Cue.isSquared, isSquared ? 1 : 0);
  }
}
