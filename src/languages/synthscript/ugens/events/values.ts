// What a StateProc holds, and what a ControlPar carries.

const EVENT_TYPES = ['noteOn', 'noteOff', 'noteDur', 'noteUpdate', 'mute'] as const;
export type EventType = (typeof EVENT_TYPES)[number];

export interface NumberArray {
  readonly kind: 'array';
  readonly numbers: readonly number[] | Float32Array;
  /** The rate of the sound file that it came from. */
  readonly sampleRate?: number;
}

export interface List {
  readonly kind: 'list';
  readonly items: readonly Value[];
}

export interface Instance {
  readonly kind: 'instance';
  /** Its place in the order of allocation. */
  readonly index: number;
  readonly className: string;
}

/** An allocator's voice sounds on after its note is over, for as long as anything keeps it. */
export interface VoiceHandle {
  keep(keeper: object): void;
  letGo(keeper: object): void;
  end(): void;
}

export interface Event {
  readonly kind: 'event';
  readonly type: EventType;
  readonly pars: ReadonlyMap<string, Value>;
  readonly voice?: VoiceHandle;
}

export type Value = number | string | NumberArray | List | Instance | Event;

export type Pars = Readonly<Record<string, Value>>;

export const makeEvent = (type: EventType, pars: Pars): Event =>
  withPars({ kind: 'event', type, pars: new Map() }, pars);

/** An event may be on several nets at once, so it is never changed. */
export function withPars(event: Event, pars: Pars): Event {
  return { ...event, pars: new Map([...event.pars, ...Object.entries(pars)]) };
}

export function numberIn({ pars }: Event, par: string): number | undefined {
  const value = pars.get(par);
  return typeof value === 'number' && Number.isFinite(value) ? value : undefined;
}

/** Whether a ControlPar holds a named constant, such as `voiceEnd`, in capitals or not. */
export function says({ pars }: Event, par: string, constant: string): boolean {
  const value = pars.get(par);
  return typeof value === 'string' && value.toLowerCase() === constant.toLowerCase();
}

export const startsNote = ({ type }: Event): boolean => type === 'noteOn' || type === 'noteDur';

/** `NoteOn`, `EventOn` and `noteOn` are one type. */
export function eventTypeNamed(name: string): EventType | undefined {
  const plain = name.toLowerCase().replace(/^event/, 'note');
  return EVENT_TYPES.find((type) => type.toLowerCase() === plain);
}

export function is<Kind extends Extract<Value, object>['kind']>(
  value: Value | undefined,
  kind: Kind,
): value is Extract<Value, { kind: Kind }> {
  return typeof value === 'object' && value.kind === kind;
}

/** The numbers of a list of arrays, such as an envelope. Empty for any other value. */
export function columnsOf(value: Value | undefined): NumberArray['numbers'][] {
  if (!is(value, 'list') || !value.items.every((item) => is(item, 'array'))) return [];
  return value.items.map(({ numbers }) => numbers);
}

/** For messages and traces. */
export function describe(value: Value): string {
  if (typeof value !== 'object') return JSON.stringify(value);
  if (value.kind === 'array') return `an array of ${value.numbers.length}`;
  if (value.kind === 'list') return `a list of ${value.items.length}`;
  if (value.kind === 'instance') return `an instance of ${value.className}`;
  const pars = [...value.pars].map(([par, each]) => `, ${par}=${is(each, 'event') ? 'an event' : describe(each)}`);
  return `{${value.type}${pars.join('')}}`;
}
