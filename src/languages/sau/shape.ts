// Splits a part into its shape, which decides the def, and its settings, which are that def's controls.
import { LISTS, type ListName, PARAMETERS, type ParameterName } from './script.ts';
import type { Seat } from './seat.ts';
import type { Track } from './track.ts';

export interface ParameterShape {
  /** The control that holds its value, or for `cued` the index of its cues. */
  readonly control: string;
  readonly kind: 'steady' | 'ratio' | 'cued';
}

export interface Shape {
  readonly type: Seat['type'];
  readonly index: number;
  /** The control that holds the index of the generator's cues. */
  readonly control: string;
  /** One that is missing is 0. */
  readonly parameters: Partial<Record<ParameterName, ParameterShape>>;
  readonly lists: Partial<Record<ListName, Shape[]>>;
}

export interface Span {
  /** The frames at which the synth begins, at which it is first heard, and at which it is over. */
  readonly birth: number;
  readonly start: number;
  readonly end: number;
}

interface Description {
  readonly shape: Shape;
  /** Names and values in turn. */
  readonly settings: readonly (string | number)[];
  /** How many of its UGens follow cues. */
  readonly tracks: number;
}

/** Also adds the cues to `buffer`. */
export function shapeOf(carrier: Seat, span: Span, buffer: number[]): Description {
  const settings: (string | number)[] = [];
  let [seats, tracks] = [0, 0];

  const cued = (control: string, track: Track): string => {
    tracks++;
    settings.push(control, track.writeTo(buffer, span.birth, span.end));
    return control;
  };
  const parameterShape = (control: string, track: Track): ParameterShape => {
    const level = track.steadyLevel(span.start, span.end);
    if (!level) return { control: cued(`${control}Cues`, track), kind: 'cued' };
    settings.push(control, level.value);
    return { control, kind: level.isRatio ? 'ratio' : 'steady' };
  };
  const describe = ({ type, index, track, parameters, lists }: Seat): Shape => {
    const number = seats++;
    const shape: Shape = { type, index, control: cued(`cues${number}`, track), parameters: {}, lists: {} };
    for (const name of PARAMETERS) {
      const own = parameters[name];
      if (own) shape.parameters[name] = parameterShape(`${name}${number}`, own);
    }
    for (const name of LISTS) if (lists[name]) shape.lists[name] = lists[name].map(describe);
    return shape;
  };
  return { shape: describe(carrier), settings, tracks };
}
