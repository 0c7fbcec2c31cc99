import type { EventQueue, SynthEvent } from '../dsp/services.ts';
import { CommandError } from './errors.ts';
import { LIMITS } from './limits.ts';

/** The synth reads it in its next block. */
export function post({ events, reader }: EventQueue, event: SynthEvent): void {
  if (reader?.accepts(event) === false) return;
  if (events.length >= LIMITS.events) throw new CommandError(`the synth has ${LIMITS.events} unread messages`);
  events.push(event);
}
