// Event filters that pick from lists, play them and record them.
import { Cursor } from '../events/clock.ts';
import { between, choice, isInstanceOf, parName, real, type StateProc, type UnitClass } from '../events/unit-class.ts';
import { type Event, is, type List, makeEvent, numberIn, startsNote, withPars } from '../events/values.ts';

const THROUGH = { in: 'eventIn', out: 'eventOut' } as const;
const MAX_RECORDED_EVENTS = 100_000;
const tempo = between(0, Infinity, 60);

const indexable: StateProc = {
  needs: 'a list or an array',
  accepts: (value) => is(value, 'list') || is(value, 'array'),
};

/** Passes every event on. One that triggers it gets the item in `outPar`; an index past an end takes that end. */
export const indexNF: UnitClass = {
  pins: THROUGH,
  procs: {
    list: indexable,
    index: real(0),
    indexPar: parName(),
    outPar: parName(),
    triggerMode: choice('index', 'noteOn', 'any'),
  },
  behave: (unit) => ({
    receive(event, pin) {
      const given = numberIn(event, unit.text('indexPar') ?? '');
      if (given !== undefined) unit.set('index', given);
      if (pin !== 'in') return;
      const [list, mode, outPar] = [unit.value('list'), unit.text('triggerMode'), unit.text('outPar')];
      const items = is(list, 'list') ? list.items : is(list, 'array') ? list.numbers : [];
      const item = items[Math.max(0, Math.min(Math.floor(unit.number('index')), items.length - 1))];
      const isTriggered = mode === 'any' || (mode === 'index' ? given !== undefined : startsNote(event));
      unit.send(
        isTriggered && outPar !== undefined && item !== undefined ? withPars(event, { [outPar]: item }) : event,
      );
    },
  }),
};

const eventList: StateProc = {
  needs: 'a list of events, or a notelistRecorderNF',
  accepts: (value) =>
    is(value, 'list') ? value.items.every((item) => is(item, 'event')) : isInstanceOf(value, 'notelistRecorderNF'),
};

const beatOf = (event: Event): number => numberIn(event, 'beat') ?? 0;
const sorted = new WeakMap<List, readonly Event[]>();

function inOrder(list: List): readonly Event[] {
  const events = sorted.get(list) ?? (list.items as Event[]).toSorted((a, b) => beatOf(a) - beatOf(b));
  sorted.set(list, events);
  return events;
}

/** Plays from when it is activated: by its allocation, a note-on, a new list, or setting `active`. */
export const notelistPlayerNF: UnitClass = {
  pins: THROUGH,
  procs: { notelist: eventList, parEventList: parName(), tempo, active: real(1) },
  behave(unit) {
    const cursor = new Cursor(unit.network.clock);
    /** The note-on of each key that is down. */
    const held = new Map<number | undefined, Event>();
    /** Counts the stops, since an event that it sends may come back and stop it. */
    let run = 0;
    const stop = (): void => {
      run++;
      cursor.rewind();
      const notes = [...held.values()];
      held.clear();
      for (const note of notes) unit.send({ ...note, type: 'noteOff' });
    };
    const playFrom = (events: readonly Event[], index: number): void => {
      if (index >= events.length) return;
      cursor.waitFor(beatOf(events[index]), () => {
        const [event, thisRun] = [events[index], run];
        const key = numberIn(event, 'keyNum') ?? numberIn(event, 'freq');
        if (event.type === 'noteOn') held.set(key, event);
        else if (event.type === 'noteOff') held.delete(key);
        unit.network.trace(event);
        unit.send(event);
        if (run === thisRun) playFrom(events, index + 1);
      });
    };
    const restart = (): void => {
      stop();
      const list = unit.contents('notelist');
      if (is(list, 'list')) playFrom(inOrder(list), 0);
    };
    const followActive = (): void => (unit.number('active') !== 0 ? restart() : stop());
    return {
      start: followActive,
      changed: (proc) => unit.network.hasStarted && (proc === 'active' || proc === 'notelist') && followActive(),
      receive(event, pin) {
        const list = event.pars.get(unit.text('parEventList') ?? '');
        if (list !== undefined) unit.set('notelist', list);
        if (pin === 'in' && startsNote(event)) restart();
        else if (pin === 'in' && event.type === 'noteOff') stop();
      },
      refresh() {
        cursor.setSpeed(unit.isRunning ? unit.number('tempo') / 60 : 0);
        return undefined;
      },
    };
  },
};

/** Passes every event on, and keeps it with its `beat` while `active`. When that ends, it sends the list. */
export const notelistRecorderNF: UnitClass = {
  pins: THROUGH,
  procs: { parEventList: parName(), tempo, active: real(1) },
  behave(unit) {
    const { network } = unit;
    let items: Event[] = [];
    let [isRecording, since] = [true, 0];
    const contents = (): List => ({ kind: 'list', items: [...items] });
    return {
      contents,
      changed(proc) {
        if (proc !== 'active' || isRecording === (unit.number('active') !== 0)) return;
        isRecording = !isRecording;
        const par = unit.text('parEventList');
        if (isRecording) [items, since] = [[], network.clock.now];
        else if (par !== undefined) unit.send(makeEvent('noteUpdate', { [par]: contents() }));
      },
      receive(event, pin) {
        if (pin !== 'in') return;
        const beat = ((network.clock.now - since) * unit.number('tempo')) / 60;
        if (items.length >= MAX_RECORDED_EVENTS) network.warnOnce(`${unit.template.path}: the recording is full`);
        else if (isRecording) items.push(withPars({ ...event, voice: undefined }, { beat }));
        unit.send(event);
      },
    };
  },
};
