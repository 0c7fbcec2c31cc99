// Turns one channel's MIDI messages into events, and remembers what lasts.
import { CONTROLLERS, fullScaleOf, isParameterController, survivesReset } from './controllers.ts';
import { type Event, makeEvent, type NumberArray, type Pars } from './values.ts';

export const BEND_CENTRE = 0x2000;
const NO_PARAMETER = 0x3fff;
const FIRST_MODE = 120;

export const CHANNEL_MODES = [
  'allSoundOff',
  'resetControllers',
  'localControlModeOff',
  'allNotesOff',
  'omniModeOff',
  'omniModeOn',
  'monoMode',
  'polyMode',
];
/** From status 0xf8 on. */
export const REAL_TIME_MESSAGES = [
  'sysClock',
  'sysUndefined0xf9',
  'sysStart',
  'sysContinue',
  'sysStop',
  'sysUndefined0xfd',
  'sysActiveSensing',
  'sysReset',
];

export interface ChannelState {
  /** The ControlPars that a newly allocated algorithm is told. */
  readonly sticky: Record<string, number>;
  /** The 14 bits of bend sensitivity, fine tuning, coarse tuning, tuning program and tuning bank. */
  readonly registered: number[];
  /** Fine and coarse, in semitones. */
  readonly masterTuning: number[];
  parameter: number;
  isRegistered: boolean;
}

export function copyOfState(state: ChannelState): ChannelState {
  const { sticky, registered, masterTuning } = state;
  return { ...state, sticky: { ...sticky }, registered: [...registered], masterTuning: [...masterTuning] };
}

/** Four bytes in each Int. */
export function packBytes(bytes: readonly number[], isLittleEndian: boolean): number[] {
  const padded = new Uint8Array(4 * Math.ceil(bytes.length / 4));
  padded.set(bytes);
  const view = new DataView(padded.buffer);
  return Array.from({ length: padded.length / 4 }, (_, index) => view.getInt32(4 * index, isLittleEndian));
}

const withHigh = (word: number, bits: number): number => (bits << 7) | (word & 0x7f);
const withLow = (word: number, bits: number): number => (word & ~0x7f) | bits;

export class MidiChannel {
  state: ChannelState = {
    sticky: {
      pitchBend: BEND_CENTRE,
      normalizedAfterTouch: 1,
      channelVolume: 100 / 127,
      expressionController: 1,
      pan: 0.5,
      effects1Depth: 40 / 127,
    },
    registered: [2 << 7, BEND_CENTRE, BEND_CENTRE, 0, 0],
    masterTuning: [0, 0],
    parameter: NO_PARAMETER,
    isRegistered: true,
  };

  stickyEvent(): Event {
    return makeEvent('noteUpdate', this.state.sticky);
  }

  eventsOf(bytes: readonly number[]): Event[] {
    const [status, first = 0, second = 0] = bytes;
    switch (status >> 4) {
      case 0x8:
        return [makeEvent('noteOff', { keyNum: first, normalizedRelVelocity: second / 127 })];
      case 0x9:
        if (second === 0) return [makeEvent('noteOff', { keyNum: first })];
        return [makeEvent('noteOn', { keyNum: first, normalizedVelocity: second / 127 })];
      case 0xa:
        return [makeEvent('noteUpdate', { keyNum: first, normalizedKeyPressure: second / 127 })];
      case 0xb:
        return this.controller(first, second);
      case 0xc:
        return [makeEvent('noteUpdate', { programChange: first })];
      case 0xd:
        return this.lasting({ normalizedAfterTouch: first / 127 });
      case 0xe:
        return this.lasting({ pitchBend: withHigh(first, second) });
      default:
        return status === 0xf0 ? this.exclusive(bytes) : systemEvents(status, first, second);
    }
  }

  private lasting(pars: Record<string, number>): Event[] {
    Object.assign(this.state.sticky, pars);
    return [makeEvent('noteUpdate', pars)];
  }

  private controller(number: number, value: number): Event[] {
    if (number >= FIRST_MODE) return this.mode(CHANNEL_MODES[number - FIRST_MODE], value);
    if (!isParameterController(number)) return this.lasting({ [CONTROLLERS[number]]: value / fullScaleOf(number) });
    const { state } = this;
    if (number >= 98) {
      state.isRegistered = number >= 100;
      state.parameter = (number % 2 === 1 ? withHigh : withLow)(state.parameter, value);
      return state.isRegistered ? [] : this.lasting({ nonRegisteredParameterNumber: state.parameter });
    }
    if (!state.isRegistered) return [makeEvent('noteUpdate', { [CONTROLLERS[number]]: value / 127 })];
    return state.parameter < state.registered.length ? this.enterRegistered(number, value) : [];
  }

  private enterRegistered(controller: number, value: number): Event[] {
    const { registered, parameter } = this.state;
    const step = (controller === 96 ? 1 : -1) * (parameter < 2 ? 1 : 1 << 7);
    if (controller === 6) registered[parameter] = value << 7;
    else if (controller === 38) registered[parameter] = withLow(registered[parameter], value);
    else registered[parameter] = Math.max(0, Math.min(registered[parameter] + step, 0x3fff));
    const [sensitivity, fine, coarse, program, bank] = registered;
    if (parameter === 0) return this.lasting({ pitchBendSensitivity: (sensitivity >> 7) + (sensitivity & 0x7f) / 100 });
    if (parameter <= 2) return this.lasting({ tuning: (coarse >> 7) - 64 + fine / BEND_CENTRE - 1 });
    return this.lasting(parameter === 3 ? { tuningProgramSelect: program >> 7 } : { tuningBankSelect: bank >> 7 });
  }

  private mode(chanMode: string, value: number): Event[] {
    if (chanMode === 'monoMode') return [makeEvent('mute', { chanMode, monoChans: value })];
    if (chanMode === 'localControlModeOff' && value >= 64)
      return [makeEvent('mute', { chanMode: 'localControlModeOn' })];
    if (chanMode !== 'resetControllers') return [makeEvent('mute', { chanMode })];
    this.state.parameter = NO_PARAMETER;
    this.state.isRegistered = true;
    const zeroed = CONTROLLERS.filter((_, number) => !survivesReset(number) && !isParameterController(number));
    const zeros = Object.fromEntries(zeroed.map((name) => [name, 0]));
    return [
      makeEvent('mute', { chanMode }),
      ...this.lasting({ ...zeros, pitchBend: BEND_CENTRE, normalizedAfterTouch: 0 }),
      ...Array.from({ length: 128 }, (_, keyNum) => makeEvent('noteUpdate', { keyNum, normalizedKeyPressure: 0 })),
    ];
  }

  private exclusive(bytes: readonly number[]): Event[] {
    const [, maker, , family, control, low, high] = bytes;
    const isMasterTuning = maker === 0x7f && family === 4 && (control === 3 || control === 4) && high < 0x80;
    if (!isMasterTuning) {
      const sysExclusive: NumberArray = { kind: 'array', numbers: packBytes(bytes, true) };
      return [makeEvent('mute', { sysExclusive })];
    }
    const { masterTuning } = this.state;
    masterTuning[control - 3] = control === 3 ? withHigh(low, high) / BEND_CENTRE - 1 : high - 64;
    return this.lasting({ masterTuning: masterTuning[0] + masterTuning[1] });
  }
}

function systemEvents(status: number, first: number, second: number): Event[] {
  const common: Record<number, Pars | undefined> = {
    1: { timeCodeQ: first },
    2: { songPosition: withHigh(first, second) },
    3: { songSelect: first },
    6: { tuneRequest: 1 },
  };
  const pars = status >= 0xf8 ? { sysRealTime: REAL_TIME_MESSAGES[status - 0xf8] } : common[status & 0xf];
  return pars ? [makeEvent('mute', pars)] : [];
}
