import type { Message } from '../../core/pieces/score.ts';
import { controlsOf, type NamedControl } from '../../core/synthdef/controls.ts';
import type { SynthDef } from '../../core/synthdef/types.ts';
import { pitchAdvice } from './pitches.ts';
import type { Sample } from './resources.ts';
import type { Value } from './values.ts';

type Argument = Message[1];

/** As in /s_new, `c3` follows control bus 3, and `a3` audio bus 3. */
const BUS_MAPPING = /^[ca]\d+$/;
const PITCH_CONTROL = /freq|pitch|note/i;
/** An argument with which a score may be writing to a bus of its choice. */
const BUS_WRITER = /^\/c_|out|bus/i;

function whyNot(text: string, samples: ReadonlyMap<string, Sample>): string {
  if (text.trim() !== '' && Number.isFinite(Number(text))) return 'a number goes without quotes';
  const advice =
    pitchAdvice(text) ??
    (/^\s*[-+]?\.?\d/.test(text)
      ? 'a number goes without quotes or a unit, and has a decimal point'
      : `it has ${[...samples.keys()].slice(0, 20).join(', ') || 'none at all'}`);
  return `"samples" has none named "${text}"; ${advice}`;
}

export class ControlReader {
  private readonly samples: ReadonlyMap<string, Sample>;
  private readonly known = new Map<SynthDef, NamedControl[]>();
  /** The first pitch that follows a bus whose name is also a note's, as "a4" is. */
  private doubt: { readonly value: Value; readonly text: string } | undefined;
  private writesBuses = false;

  constructor(samples: ReadonlyMap<string, Sample>) {
    this.samples = samples;
  }

  /** The pairs that /s_new and /n_set take. The names are checked if the def is known. */
  read(table: Value | undefined, def: SynthDef | undefined): Argument[] {
    if (def && !this.known.has(def)) this.known.set(def, controlsOf(def));
    const controls = def && this.known.get(def);
    return (table?.entries('"controls"') ?? []).flatMap(({ name, key, value }): Argument[] => {
      const control = controls?.find((each) => each.name === name);
      if (def && controls && !control) {
        const known = controls.map((each) => each.name).join(', ') || 'none';
        return key.fail(`"${def.name}" has no control "${name}"; it has ${known}`) ?? [];
      }
      if (value.type !== 'array') return [name, this.readOne(name, value) ?? 0];
      const values = value.list('an array').map((each) => this.readOne(name, each) ?? 0);
      const room = control?.values.length ?? Number.POSITIVE_INFINITY;
      if (values.length > room)
        value.fail(`"${name}" holds ${room === 1 ? 'one value' : `${room} values`}, not ${values.length}`);
      return [name, values];
    });
  }

  /** Has to see each of the score's messages. */
  notice(message: Message): void {
    this.writesBuses ||= message.some((word) => typeof word === 'string' && BUS_WRITER.test(word));
  }

  warnOfNoteNames(): void {
    if (!this.doubt || this.writesBuses) return;
    const { value, text } = this.doubt;
    value.warn(`"${text}" follows ${text[0] === 'a' ? 'audio' : 'control'} bus ${text[1]}; ${pitchAdvice(text)}`);
  }

  private readOne(control: string, value: Value): number | string | undefined {
    if (value.type !== 'string') return value.float("a control's value");
    const text = value.string("a control's value");
    if (text === undefined) return undefined;
    const sample = this.samples.get(text);
    if (sample) return sample.buffer;
    if (!BUS_MAPPING.test(text)) return value.fail(whyNot(text, this.samples));
    if (PITCH_CONTROL.test(control) && pitchAdvice(text)) this.doubt ??= { value, text };
    return text;
  }
}
