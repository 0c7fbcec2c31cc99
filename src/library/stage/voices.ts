import type { Message } from '../../core/pieces/messages.ts';
import { type Backend, endingOf, type Note, QUIETLY, TAIL } from './backend.ts';
import type { Found } from './def-shelf.ts';
import type { Timer } from './handles.ts';
import { type Checked, checkSettings } from './settings.ts';
import type { Settings, Voice } from './types.ts';

/** An envelope whose gate closes in its first block never starts, and so never frees its synth. */
const SHORTEST_GATE = 0.003;

export interface Entrance extends Pick<Note, 'start' | 'layer' | 'isOfLoop'> {
  readonly duration: number | undefined;
}

function markUse({ allotments }: Checked, time: number): void {
  for (const allotment of allotments) allotment.lastUse = Math.max(allotment.lastUse, time);
}

export function startVoice(
  backend: Backend,
  found: Found,
  controls: Settings,
  entrance: Entrance,
  timeOf: Timer,
): Voice {
  const { duration, start, layer, isOfLoop } = entrance;
  const def = found.shelved;
  const initial = checkSettings(def, controls, backend);
  const hasBus = initial.allotments.some(({ kind }) => kind === 'audio');
  const note: Note = { id: backend.nodeId(), def, start, layer, isOfLoop, hasBus };
  const { id } = note;
  const send = (time: number, message: () => Message): void =>
    backend.send(Math.max(time, start), () => [QUIETLY, message()], note);
  const free = (time: number): void => send(time, () => ['/n_free', id]);
  const release = (time: number): void => {
    if (time <= start) free(start);
    else backend.send(def.ports.has('gate') ? Math.max(time, start + SHORTEST_GATE) : time, () => endingOf(note), note);
  };

  backend.prepare(def);
  backend.start(note, (group) => ['/s_new', found.name, id, TAIL, group, ...initial.pairs()]);
  markUse(initial, start + (duration ?? 0));
  if (duration !== undefined) release(start + duration);
  return {
    id,
    get ended() {
      return backend.ended(note);
    },
    set(changes, when = {}) {
      const [time, checked] = [timeOf(when), checkSettings(def, changes, backend)];
      markUse(checked, time);
      send(time, () => ['/n_set', id, ...checked.pairs()]);
    },
    release: (when = {}) => release(timeOf(when)),
    free: (when = {}) => free(timeOf(when)),
  };
}
