import type { Message } from '../../core/pieces/score.ts';
import { controlsOf } from '../../core/synthdef/controls.ts';
import type { SynthDef } from '../../core/synthdef/types.ts';
import type { Sample } from './resources.ts';
import type { Value } from './values.ts';

type Argument = Message[1];

/** As in /s_new, `c3` follows control bus 3, and `a3` audio bus 3. */
const BUS_MAPPING = /^[ca]\d+$/;

function readOne(value: Value, samples: ReadonlyMap<string, Sample>): number | string | undefined {
  if (value.type !== 'string') return value.float("a control's value");
  const name = value.string("a control's value");
  if (name === undefined) return undefined;
  const meaning = samples.get(name)?.buffer ?? BUS_MAPPING.exec(name)?.[0];
  if (meaning !== undefined) return meaning;
  const isNumber = name.trim() !== '' && Number.isFinite(Number(name));
  return value.fail(isNumber ? 'a number goes without quotes' : `"samples" has none named "${name}"`);
}

/** The pairs that /s_new and /n_set take. The names are checked if the def is known. */
export function readControls(
  table: Value | undefined,
  def: SynthDef | undefined,
  samples: ReadonlyMap<string, Sample>,
): Argument[] {
  const controls = def && controlsOf(def);
  return (table?.entries('"controls"') ?? []).flatMap(({ name, key, value }): Argument[] => {
    const control = controls?.find((each) => each.name === name);
    if (def && controls && !control) {
      const known = controls.map((each) => each.name).join(', ') || 'none';
      return key.fail(`"${def.name}" has no control "${name}"; it has ${known}`) ?? [];
    }
    if (value.type !== 'array') return [name, readOne(value, samples) ?? 0];
    const values = value.list('an array').map((each) => readOne(each, samples) ?? 0);
    const room = control?.values.length ?? Number.POSITIVE_INFINITY;
    if (values.length > room)
      value.fail(`"${name}" holds ${room === 1 ? 'one value' : `${room} values`}, not ${values.length}`);
    return [name, values];
  });
}
