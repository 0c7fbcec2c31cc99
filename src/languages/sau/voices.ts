// Gives each carrier a voice, and plays the steps through to see when each generator runs.
import { type Diagnostics, type Place, SourceError } from '../../core/text/diagnostics.ts';
import { SAU_LIMITS } from './limits.ts';
import { Player, type Stage } from './player.ts';
import type { Generator } from './script.ts';
import { Seat } from './seat.ts';
import type { TimedStep } from './timing.ts';

/** A carrier with all its cues. It is silent before the frame `start`, and from `end` on. */
export interface Part {
  readonly place: Place;
  readonly seat: Seat;
  readonly start: number;
  readonly end: number;
}

const VOICE_IS_TAKEN = "this step is not heard: as in saugns, a later carrier has taken its carrier's voice";
const TAKES_VOICE = 'as in saugns, this carrier takes the voice of an earlier one, and cuts that short';

/** Plays one carrier after another. */
class Voice {
  bookedUntilMs = 0;
  /** The generator of its latest step has more steps to come. */
  isAwaited = false;
  private carrier: { readonly player: Player; readonly place: Place; start?: number; end: number } | undefined;
  private now = 0;

  /** Rounding to frames can leave a carrier one more than its booking. */
  get isSounding(): boolean {
    return (this.carrier?.player.framesLeft ?? 0) > 1;
  }

  advanceTo(frame: number): void {
    const { carrier, now } = this;
    this.now = frame;
    if (!carrier || frame === now || carrier.player.framesLeft === 0) return;
    carrier.start ??= now;
    carrier.end = now + carrier.player.advance(now, frame - now);
  }

  /** The next carrier takes over at once. Gives the part of the last, if that was ever heard. */
  passTo(next?: { readonly player: Player; readonly place: Place }): Part | undefined {
    const last = this.carrier;
    this.carrier = next && { ...next, end: 0 };
    if (!last) return undefined;
    const { player, place, start, end } = last;
    player.leave();
    // The pan belongs to the voice, so a sweep of it that is unfinished goes on.
    if (next) {
      player.sweeps.pan?.moveTo(next.player.seat.trackOf('pan'));
      next.player.sweeps.pan = player.sweeps.pan;
    }
    return start === undefined ? undefined : { place, seat: player.seat, start, end };
  }
}

export interface Performance {
  /** The most carriers at once. */
  readonly voices: number;
  readonly frames: number;
}

/** Hands each part to `onPart` as soon as it is complete, so that few are in memory. */
export function perform(
  steps: readonly TimedStep[],
  sampleRate: number,
  diagnostics: Diagnostics,
  onPart: (part: Part) => void,
): Performance {
  const framesOf = (ms: number): number => Math.floor((ms * sampleRate) / 1000);
  const stage: Stage = { players: new Map(), framesOf: (ms) => Math.min(framesOf(ms), SAU_LIMITS.frames) };
  const lastSteps = new Map(steps.map((timed) => [timed.step.generator, timed]));
  const voices: Voice[] = [];
  const voiceOf = new Map<Generator, Voice>();
  let frames = 0;

  const finish = (part: Part | undefined): void => {
    if (!part) return;
    reach(part.end, part.place);
    onPart(part);
  };
  const reach = (frame: number, place: Place): void => {
    const hours = (SAU_LIMITS.frames / sampleRate / 3600).toFixed(1);
    if (!(frame < SAU_LIMITS.frames))
      throw SourceError.at(place, `at this rate, a script lasts at most ${hours} hours`);
    frames = Math.max(frames, frame);
  };
  const freeVoice = ({ atMs, step }: TimedStep): Voice => {
    const free = voices.find(({ isAwaited, bookedUntilMs }) => !isAwaited && bookedUntilMs <= atMs);
    if (free) return free;
    if (voices.length === SAU_LIMITS.voices) {
      throw SourceError.at(step.place, `a script has at most ${SAU_LIMITS.voices} voices at once`);
    }
    voices.push(new Voice());
    return voices[voices.length - 1];
  };

  for (const timed of steps) {
    const { step, atMs, bookedMs } = timed;
    const { generator, place } = step;
    const frame = framesOf(atMs);
    reach(frame, place);
    const carrier = generator.carrier ?? generator;
    const isNew = !voiceOf.has(carrier);
    const voice = voiceOf.get(carrier) ?? freeVoice(timed);
    voiceOf.set(carrier, voice);
    voice.advanceTo(frame);
    voice.isAwaited = lastSteps.get(generator) !== timed;
    if (bookedMs !== undefined) voice.bookedUntilMs = atMs + bookedMs;
    if (isNew && voice.isSounding) diagnostics.warn(place, TAKES_VOICE);
    if (isNew) finish(voice.passTo({ player: new Player(carrier, new Seat(carrier.type), stage, frame), place }));
    if (!stage.players.get(carrier)) diagnostics.warn(place, VOICE_IS_TAKEN);
    else if (!stage.players.has(generator)) diagnostics.warn(place, 'this step comes before its generator begins');
    else if (!step.isBound) stage.players.get(generator)?.take(step, frame);
  }
  for (const voice of voices) {
    voice.advanceTo(SAU_LIMITS.frames);
    finish(voice.passTo());
  }
  return { voices: voices.length, frames };
}
