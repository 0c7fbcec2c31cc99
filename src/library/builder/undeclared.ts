// A control that a def's function reads and the def lacks is undefined, so the input that it goes to keeps its default.
import type { SynthDef } from '../../core/synthdef/types.ts';
import { logToConsole } from '../globals.ts';

/** From the registry of symbols, since the command and a piece that it plays each have a copy of this module. */
const COMPLAINT = Symbol.for('tssynth.undeclared');

/** What `await`, JSON and debuggers look for on any object. */
const PROBED = ['then', 'toJSON', 'inspect'];

/** The same controls, which add to `names` each that is asked for in vain. */
export function notingUndeclared<Controls extends object>(controls: Controls, names: Set<string>): Controls {
  return new Proxy(controls, {
    get(target, name) {
      if (typeof name === 'string' && !(name in target) && !PROBED.includes(name)) names.add(name);
      return Reflect.get(target, name);
    },
  });
}

export function describeUndeclared(names: ReadonlySet<string>): string {
  return `its function uses ${[...names].map((name) => `'${name}'`).join(', ')}, which its controls do not declare`;
}

/** Warns now, and has `refuseUndeclared` throw. */
export function markUndeclared(def: SynthDef, names: ReadonlySet<string>): void {
  const value = `synthdef '${def.name}': ${describeUndeclared(names)}`;
  Object.defineProperty(def, COMPLAINT, { value });
  logToConsole(`WARNING: ${value}`);
}

export function refuseUndeclared(def: SynthDef): void {
  if (COMPLAINT in def) throw new Error(String(def[COMPLAINT]));
}
