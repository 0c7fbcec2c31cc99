import { expect, test } from 'vitest';
import { CLASSES } from '../../../src/languages/synthscript/ugens/classes/index.ts';
import { procNames, procOf } from '../../../src/languages/synthscript/ugens/events/unit-class.ts';
import { Dice } from '../../support/dice.ts';
import { algorithm, perform } from './listen.ts';

const NUMBERS = [0, 1, 2, 3, -1, 0.001, 0.5, 60, 440, 1e-30, 1e30, -1e300];
const PARS = ['freq', 'keyNum', 'tempo', 'pan', 'dur', 'pitchBend', 'voiceStatus', 'damperPedal'];
const array = (...numbers: number[]) => ({ kind: 'array', numbers });
const columns = (...items: unknown[]) => ({ kind: 'list', items });

/** Each as it is written, and a value of its kind. */
function anyValue(dice: Dice, depth = 0): [string, unknown] {
  const [x, y] = [dice.pick(NUMBERS), dice.pick(NUMBERS)].map((number) => number.toExponential());
  const word = dice.pick(['mono', 'div', 'noteOn', 'noteDur', 'any', 'voiceEnd', ...PARS]);
  const event = () => {
    const type = dice.pick(['NoteOn', 'NoteOff', 'NoteDur', 'NoteUpdate', 'Mute']);
    return `{${type}, beat=${dice.below(40) / 1000}, ${dice.pick(PARS)}=${anyValue(dice, depth + 1)[0]}}`;
  };
  return dice.pick<[string, unknown]>([
    [x, Number(x)],
    [y, Number(y)],
    [`"${word}"`, word],
    [`{${x}, ${y}, 0.5}`, array(0, 0, 0)],
    [`({0.0, 0.01} {${x}, ${y}})`, columns(array(0, 1), array(0, 1))],
    [`({0.0, 0.01} {1.0, 0} {${x}, 1} {${y}})`, columns(array(0, 1), array(0, 1), array(0, 1), array(0))],
    [depth < 2 ? `(${event()} ${event()} ${event()})` : '()', columns({ kind: 'event' })],
  ]);
}

function anyInstance(dice: Dice, index: number): string {
  const [name, unitClass] = dice.pick([...CLASSES].filter(([name]) => name !== 'SubAlgorithm'));
  const pins = Object.entries({ ...unitClass.pins, control: 'eventIn' })
    .filter(() => !dice.oneIn(4))
    .map(
      ([pin, kind]) =>
        `${pin.replace('#', '1')}=${dice.pick(kind.startsWith('audio') ? ['s', 't'] : ['a', 'b', 'c', 'd'])}`,
    );
  const procs = procNames(unitClass).filter((proc) => !/^(trace|monitor)$|Count$/.test(proc));
  const state = procs.map((proc) => {
    const fitting = Array.from({ length: 9 }, () => anyValue(dice)).find(([, value]) =>
      procOf(unitClass, proc).accepts(value),
    );
    return `${proc}${fitting && !dice.oneIn(3) ? `=${fitting[0]}` : ''}:${dice.pick(PARS)}`;
  });
  return `${name} unit${index}(${[...pins, `[${state}]`]});`;
}

const seeds = Array.from({ length: Number(process.env.EXTREME_ROUNDS ?? 1) * 20 }, (_, seed) => seed + 1);

test.each(seeds)(
  'any classes, wired at random and with extreme values, play with no failure (seed %i)',
  async (seed) => {
    const dice = new Dice(seed);
    const units = Array.from({ length: 8 }, (_, index) => anyInstance(dice, index));
    const text = algorithm(`AudioNet t(); EventNet a(); EventNet b(); EventNet c(); EventNet d(); ${units.join('\n')}`);
    const midi = [
      [0, 0x90, 60, 99],
      [10, 0xe0, 0, 0],
      [20, 0x80, 60, 0],
    ];
    const { left, log } = await perform(text, { midi, seconds: 0.06 });
    expect(log.filter((line) => !line.startsWith('WARNING'))).toEqual([]);
    expect(left.every(Number.isFinite)).toBe(true);
  },
);
