// Warns of sound that is lost on its way to the output.
import { type Problems, quoted } from '../problems.ts';
import type { Patch } from '../text/syntax.ts';
import { hasAudioOutput, netsOf } from './audio.ts';
import type { FlatUnit } from './flatten.ts';
import type { FlatNet } from './scope.ts';

interface Access {
  readonly unit: FlatUnit;
  readonly isWrite: boolean;
}

/** In the order in which they happen in each tick. */
function accessesOf(units: readonly FlatUnit[]): Map<FlatNet, Access[]> {
  const accesses = new Map<FlatNet, Access[]>();
  for (const unit of units) {
    for (const kind of ['audioIn', 'audioOut'] as const) {
      for (const net of netsOf(unit, kind)) {
        const access = { unit, isWrite: kind === 'audioOut' };
        if (!accesses.get(net)?.push(access)) accesses.set(net, [access]);
      }
    }
  }
  return accesses;
}

function checkNet(net: FlatNet, accesses: readonly Access[], problems: Problems): void {
  const name = quoted(net.name);
  const [first] = accesses;
  if (accesses.every(({ isWrite }) => isWrite)) {
    problems.warn(first.unit.instance.name, `nothing reads the net ${name}, so this is not heard`);
  } else if (!accesses.some(({ isWrite }) => isWrite)) {
    if (!net.isOpenPin) problems.warn(first.unit.instance.name, `nothing writes to the net ${name}, so it is silent`);
  } else {
    for (const [index, { unit, isWrite }] of accesses.entries()) {
      const next = accesses[index + 1] ?? first;
      if (!isWrite || !next.isWrite) continue;
      const cause = `${quoted(next.unit.instance.name.text)} overwrites the net ${name} before it is read`;
      problems.warn(unit.instance.name, `this is not heard, as ${cause}; give each a net, and sum them with an add2UG`);
    }
  }
}

export function checkAudioWiring({ name }: Patch, units: readonly FlatUnit[], problems: Problems): void {
  const makers = units.filter(hasAudioOutput);
  const speakers = units.filter(({ className }) => className === 'out2sumUG');
  if (makers.length === 0) {
    const hasOtherOutput = ({ className, instance }: FlatUnit): boolean =>
      className === 'midiOutNF' || instance.state.some(({ proc }) => /^(trace|monitor)$/i.test(proc.text));
    if (!units.some(hasOtherOutput))
      problems.warn(name, 'nothing reaches an output, as no unit generator makes a sound');
    return;
  }
  if (!speakers.some((speaker) => netsOf(speaker, 'audioIn').length > 0)) {
    problems.warn(name, 'nothing reaches an output; give an out2sumUG a net, as in `out2sumUG speaker(in=sound);`');
    return;
  }
  for (const unit of [...makers, ...speakers]) {
    const [pin, kind] = hasAudioOutput(unit) ? (['out', 'audioOut'] as const) : (['in', 'audioIn'] as const);
    if (netsOf(unit, kind).length === 0)
      problems.warn(unit.instance.name, `its pin '${pin}' has no net, so this is not heard`);
  }
  for (const [net, accesses] of accessesOf(units)) checkNet(net, accesses, problems);
}
