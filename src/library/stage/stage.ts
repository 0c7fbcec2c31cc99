// All that a score and a client share of being a stage.
import { messageOf } from '../../core/engine/errors.ts';
import { check, checkOptions, OBJECT, rule, TEXT, TIME } from '../checks.ts';
import { type Instrument, Loops } from '../rhythm/loops.ts';
import { TempoMap } from '../rhythm/tempo-map.ts';
import type { Backend, Layer } from './backend.ts';
import { audioBus, buffer, controlBus } from './handles.ts';
import { checkSettings } from './settings.ts';
import type { PieceStage, Playable, PlayOptions, Settings, Voice, When } from './types.ts';
import { startVoice } from './voices.ts';

const within = (min: number, max: number) => (value: unknown) =>
  typeof value === 'number' && value >= min && value <= max;

const TEMPO = rule('a number of beats a minute, from 1 to 10000', within(1, 10_000));
const METER = rule('a number from 0.25 to 1000', within(0.25, 1000));
const POSITION = rule('a number from 0 on', within(0, 2 ** 40));
const ANYTHING = rule('anything', () => true);
/** `at: Date.now()` would wait for ever, and `at: Date.now() / 1000` for decades. */
const AT = rule("a time in seconds from 0 on, as the stage's `now` is", within(0, 1e9));

export interface StageParts {
  readonly stage: Omit<PieceStage, 'load'>;
  readonly loops: Loops;
  readonly tempo: TempoMap;
}

/** `earliest` gives the time before which nothing can be heard any more. */
export function createStage(backend: Backend, earliest: () => number = () => 0): StageParts {
  const tempo = new TempoMap();
  const now = (): number => loops.eventTime ?? backend.now();

  function timeOf(when: When): number {
    checkOptions(when, { at: AT });
    if (when.at === undefined && loops.eventTime === undefined) backend.noteUntimed?.();
    return when.at !== undefined && when.at >= earliest() ? when.at : now();
  }

  const instrument: Instrument = {
    find: (playable) => backend.defs.find(playable),
    rehearse({ shelved }, controls) {
      checkSettings(shelved, controls, backend);
      backend.prepare(shelved);
    },
    play: (found, controls, start, duration) =>
      void startVoice(backend, found, controls, { start, duration, layer: 'sources', isOfLoop: true }, timeOf),
    log: backend.log,
    describe: (error) => [backend.files.placeOf?.(error), messageOf(error)].filter(Boolean).join(': '),
  };
  const loops = new Loops(tempo, instrument);

  const playingIn =
    (layer: Layer) =>
    (def: Playable, controls: Settings = {}, options: PlayOptions = {}): Voice => {
      checkOptions(options, { at: AT, duration: TIME });
      const entrance = { start: timeOf({ at: options.at }), duration: options.duration, layer, isOfLoop: false };
      return startVoice(backend, backend.defs.find(def), controls, entrance, timeOf);
    };

  /** The notes that the loops have made keep their times. */
  const unplayed = (time: number): number => Math.max(time, loops.lastTime);

  function setTempo(beatsPerMinute: number, when: When = {}): void {
    check('the tempo', beatsPerMinute, TEMPO);
    tempo.setTempo(beatsPerMinute, unplayed(timeOf(when)));
  }

  const stage: StageParts['stage'] = {
    get now() {
      return now();
    },
    play: playingIn('sources'),
    effect: playingIn('effects'),
    audioBus: (channels = 1) => audioBus(backend, channels, timeOf),
    controlBus: (channels = 1) => controlBus(backend, channels, timeOf),
    buffer: (source) => buffer(backend, source, timeOf),

    get tempo() {
      return tempo.tempoAt(unplayed(now()));
    },
    set tempo(beatsPerMinute) {
      setTempo(beatsPerMinute);
    },
    get beatsPerBar() {
      return tempo.beatsPerBar;
    },
    set beatsPerBar(beats) {
      check('beatsPerBar', beats, METER);
      tempo.setMeter(beats, tempo.barFrom(unplayed(now())));
    },
    get beat() {
      return tempo.beatAt(now());
    },
    get bar() {
      return tempo.barOfBeat(tempo.beatAt(now()));
    },
    get nextBar() {
      return tempo.timeOfBar(tempo.barFrom(now()));
    },
    setTempo,
    timeOfBeat(beat) {
      check('a beat', beat, POSITION);
      return tempo.timeOfBeat(beat);
    },
    timeOfBar(bar) {
      check('a bar', bar, POSITION);
      return tempo.timeOfBar(bar);
    },
    loop(name, pattern, options = {}) {
      check("a loop's name", name, TEXT);
      checkOptions(options, { at: AT, def: ANYTHING, controls: OBJECT });
      const run = loops.add(name, pattern, options, timeOf({ at: options.at }));
      backend.wake();
      return { stop: (when = {}) => loops.stop(run, timeOf(when)) };
    },
  };
  return { stage, loops, tempo };
}

/** Gives `target` the members of `source`, with their getters and setters. */
export function withMembers<Target extends object, Source extends object>(
  target: Target,
  source: Source,
): Target & Source {
  return Object.defineProperties(target, Object.getOwnPropertyDescriptors(source)) as Target & Source;
}
