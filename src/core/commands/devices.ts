// The commands that stand in for a mouse and a keyboard.
import type { Command, Engine } from '../engine/engine.ts';
import { CommandError } from '../engine/errors.ts';
import { KEY_COUNT, World } from '../memory/layout.ts';
import type { OscReader } from '../osc/reader.ts';

function takeNumber(args: OscReader, name: string): number {
  const value = args.atNumber ? args.number() : Number.NaN;
  if (Number.isNaN(value)) throw new CommandError(`needs a number for ${name}`);
  return value;
}

function moveMouse({ machine }: Engine, args: OscReader): void {
  const state = ['x', 'y'].map((axis) => Math.min(Math.max(takeNumber(args, axis), 0), 1));
  if (args.more) state.push(takeNumber(args, 'button') > 0 ? 1 : 0);
  machine.memory.f32.set(state, World.mouse >>> 2);
}

function pressKey({ machine }: Engine, args: OscReader): void {
  const key = Math.trunc(takeNumber(args, 'keycode'));
  if (key < 0 || key >= KEY_COUNT) throw new CommandError(`keycode ${key} is not from 0 to ${KEY_COUNT - 1}`);
  const word = (World.keys >>> 2) + (key >> 5);
  const bit = 1 << (key & 31);
  if (takeNumber(args, 'down') > 0) machine.memory.i32[word] |= bit;
  else machine.memory.i32[word] &= ~bit;
}

export const deviceCommands: readonly Command[] = [
  { name: '/tssynth/mouse', run: moveMouse },
  { name: '/tssynth/key', run: pressKey },
];
