// Commands that reach into the algorithm on a channel: updates, probes and mutes.

import { hasAudioOutput } from '../algorithm/audio.ts';
import type { Algorithm } from '../algorithm/compile.ts';
import { Evaluator } from '../algorithm/data.ts';
import type { FlatUnit } from '../algorithm/flatten.ts';
import { Scope } from '../algorithm/scope.ts';
import { settingsOf } from '../algorithm/settings.ts';
import { Store } from '../algorithm/store.ts';
import { matching, type Problems, quoted } from '../problems.ts';
import type { Token } from '../text/lexer.ts';
import type { Command } from '../text/syntax.ts';
import type { Order } from '../ugens/events/template.ts';

type Reaching = Extract<Command, { target: Token }>;

/** The outputs behind a pin: a unit's own, or those inside a SubAlgorithm that write to it. */
function outputsAt({ units }: Algorithm, index: number, written: string): [unit: number, pin: string][] {
  const unit = units[index];
  const outputs = ({ pins }: FlatUnit): FlatUnit['pins'] => pins.filter(({ kind }) => kind.endsWith('Out'));
  if (!unit.inside) {
    const pin = matching([...outputs(unit).map(({ name }) => name), ...(hasAudioOutput(unit) ? ['out'] : [])], written);
    return pin === undefined ? [] : [[index, pin]];
  }
  const wanted = unit.inside.nets.get(matching(unit.inside.nets.keys(), written) ?? '');
  const found: [number, string][] = [];
  for (let inner = index + 1; units[inner]?.parent >= index; inner++) {
    for (const { name, net } of outputs(units[inner])) if (net === wanted) found.push([inner, name]);
  }
  return found;
}

function update(
  { body, state }: Extract<Reaching, { kind: 'update' }>,
  algorithm: Algorithm,
  index: number,
  problems: Problems,
): Order {
  const unit = algorithm.units[index];
  const scope = new Scope(unit.scope);
  for (const { name, value } of body.data) scope.data.set(name.text, value);
  for (const { className } of body.instances) problems.error(className, 'an update cannot add an instance');
  const store = new Store(algorithm.store);
  const settings = store.settings(settingsOf(unit, state, { scope, evaluator: new Evaluator(problems), problems }));
  return { kind: 'update', unit: index, settings, objects: store.objects };
}

/** Undefined if it has an error. */
export function orderFor(command: Reaching, algorithm: Algorithm, problems: Problems): Order | undefined {
  const { units, root, patch } = algorithm;
  const { target } = command;
  const index = root.find(target.text, ({ instances }, name) => instances.get(name))?.index;
  if (index === undefined) {
    problems.error(target, `${quoted(patch.name.text)} has no instance ${quoted(target.text)}`);
    return undefined;
  }
  if (command.kind === 'update') return update(command, algorithm, index, problems);
  const pins = outputsAt(algorithm, index, command.pin.text);
  const [last] = pins.at(-1) ?? [];
  if (last === undefined)
    problems.error(command.pin, `${quoted(target.text)} has no output on a pin ${quoted(command.pin.text)}`);
  else if (command.kind !== 'probe') return { kind: 'mute', pins, isMuted: command.kind === 'mute' };
  else if (!hasAudioOutput(units[last])) problems.error(command.pin, 'only an audio pin can be probed');
  else return { kind: 'probe', source: units.slice(0, last + 1).filter(hasAudioOutput).length };
  return undefined;
}
