// Event filters that hold no events: sliders, and those that pass an event on with a change.
import type { Unit } from '../events/unit.ts';
import { between, choice, isCurve, parName, real, type StateProc, type UnitClass } from '../events/unit-class.ts';
import { columnsOf, eventTypeNamed, makeEvent, type NumberArray, numberIn, withPars } from '../events/values.ts';

const THROUGH = { in: 'eventIn', out: 'eventOut' } as const;
/** The StateProcs that move a slider. */
export const VALUE_PROCS = ['value', 'realValue', 'intValue'];

/** A slider. It sends its value when that is set, in whole numbers if `intValue` was the last to give the type. */
export const numberVarNF: UnitClass = {
  pins: THROUGH,
  procs: {
    par: parName(),
    initialize: real(0),
    min: real(-Infinity),
    max: real(Infinity),
    value: real(),
    realValue: real(),
    intValue: real(),
  },
  behave(unit) {
    let [value, isWhole] = [0, false];
    const send = (): void => {
      const [par, ends] = [unit.text('par'), [unit.number('min'), unit.number('max')]];
      const limited = Math.max(Math.min(...ends), Math.min(isWhole ? Math.round(value) : value, Math.max(...ends)));
      unit.network.showControl(unit, limited);
      if (par !== undefined) unit.send(makeEvent('noteUpdate', { [par]: limited }));
    };
    return {
      initialize: () => unit.number('initialize') !== 0 && send(),
      changed(proc) {
        if (!VALUE_PROCS.includes(proc)) return;
        value = unit.number(proc);
        if (proc !== 'value') isWhole = proc === 'intValue';
        send();
      },
      receive(event, pin) {
        const given = numberIn(event, unit.text('par') ?? '');
        if (pin === 'in' && given !== undefined) unit.set('value', given);
      },
    };
  },
};

export const mergerNF: UnitClass = {
  pins: { 'in#': 'eventIn', out: 'eventOut' },
  procs: { inputCount: between(0, Infinity) },
  behave: (unit) => ({ receive: (event, pin) => pin !== 'control' && unit.send(event) }),
};

/** Passes every event on. One that has a number in `parIn` gets the result in `parOut`, or else in its place. */
function parMapper(procs: UnitClass['procs'], map: (x: number, unit: Unit) => number): UnitClass {
  return {
    pins: THROUGH,
    procs: { parIn: parName(), parOut: parName(), ...procs },
    behave: (unit) => ({
      receive(event, pin) {
        const parIn = unit.text('parIn') ?? '';
        const x = numberIn(event, parIn);
        if (pin !== 'in') return;
        unit.send(x === undefined ? event : withPars(event, { [unit.text('parOut') ?? parIn]: map(x, unit) }));
      },
    }),
  };
}

const OPERATIONS: Readonly<Record<string, (x: number, scale: number) => number>> = {
  mul: (x, scale) => x * scale,
  div: (x, scale) => x / scale,
  add: (x, scale) => x + scale,
  sub: (x, scale) => x - scale,
};

export const scaleParamNF: UnitClass = parMapper(
  { scale: real(1), op: choice(...Object.keys(OPERATIONS)) },
  (x, unit) => OPERATIONS[unit.text('op') as string](x, unit.number('scale')),
);

export const offsetNF: UnitClass = parMapper({ offset: real(0) }, (x, unit) => x + unit.number('offset'));

/** Straight lines between the points, and level beyond the ends. */
function lookUp(x: number, [xs, ys]: NumberArray['numbers'][]): number {
  if (!xs) return x;
  const after = xs.findIndex((each: number) => each > x);
  if (after <= 0) return ys[after === 0 ? 0 : ys.length - 1];
  return ys[after - 1] + ((ys[after] - ys[after - 1]) * (x - xs[after - 1])) / (xs[after] - xs[after - 1]);
}

const lookup: StateProc = {
  needs: 'a list of two arrays of one length: inputs that never fall, and their outputs',
  accepts: (value) => isCurve(value) && columnsOf(value).length === 2,
};

export const lookupParamNF: UnitClass = parMapper({ lookup }, (x, unit) => lookUp(x, columnsOf(unit.value('lookup'))));

const eventType: StateProc = {
  needs: 'an event type: "noteOn", "noteOff", "noteDur", "noteUpdate" or "mute"',
  accepts: (value) => typeof value === 'string' && eventTypeNamed(value) !== undefined,
  names: 'choice',
};

/** With no `fromType`, it converts every event. */
export const convertEventTypeNF: UnitClass = {
  pins: THROUGH,
  procs: { fromType: eventType, toType: eventType },
  behave: (unit) => ({
    receive(event, pin) {
      const [from, to] = ['fromType', 'toType'].map((proc) => eventTypeNamed(unit.text(proc) ?? event.type));
      if (pin === 'in') unit.send(event.type === from && to ? { ...event, type: to } : event);
    },
  }),
};
