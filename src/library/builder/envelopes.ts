// Envelopes, for EnvGen and IEnvGen: `ar.EnvGen({ envelope: adsr({ release: 2 }), gate, doneAction: 2 })`.
import { isList } from '../checks.ts';
import { checkSettings } from './errors.ts';
import type { Value } from './signal.ts';
import { channelsOf, signalOf } from './signal-methods.ts';

/** A shape, or a curvature: 0 is straight, and a negative one moves fast at first. */
export type Curve = 'step' | 'linear' | 'exponential' | 'sine' | 'welch' | 'squared' | 'cubed' | 'hold' | Value;

export interface Stage {
  readonly to: Value;
  readonly seconds: Value;
  /** The default is `linear`. */
  readonly curve?: Curve;
}

export interface Envelope {
  /** The first level. The default is 0. */
  readonly start?: Value;
  readonly stages: readonly Stage[];
  /** With these, it waits after `stages` for the gate to close, and then goes through them. */
  readonly release?: readonly Stage[];
  /** In place of waiting, it repeats `stages` from this index on. */
  readonly loopFrom?: number;
}

type Settings<Name extends string> = { readonly [Key in Name]?: Value } & { readonly curve?: Curve };

/** Numbers stay numbers, so that an envelope of them can be made outside a def. */
function scaled(value: Value, level: Value): Value {
  if (level === 1) return value;
  if (typeof value === 'number' && typeof level === 'number') return value * level;
  if (isList(value) && typeof level === 'number') return Array.from<Value>(value).map((each) => scaled(each, level));
  if (isList(level) && typeof value === 'number') return scaled(level, value);
  return signalOf(channelsOf(value)).mul(level);
}

/** Rises to `level` and falls to 0, whatever the gate does. The defaults are 0.01 s, 1 s, 1 and a curve of -4. */
export function percussive(settings: Settings<'attack' | 'release' | 'level'> = {}): Envelope {
  checkSettings('percussive()', settings, 'attack, release, level, curve');
  const { attack = 0.01, release = 1, level = 1, curve = -4 } = settings;
  return {
    stages: [
      { to: level, seconds: attack, curve },
      { to: 0, seconds: release, curve },
    ],
  };
}

/**
 * Rises to `level`, falls to `sustain` times that, and falls to 0 when the gate closes. The defaults are 0.01 s, 0.3 s,
 * 0.5, 1 s, a level of 1 and a curve of -4.
 */
export function adsr(settings: Settings<'attack' | 'decay' | 'sustain' | 'release' | 'level'> = {}): Envelope {
  checkSettings('adsr()', settings, 'attack, decay, sustain, release, level, curve');
  const { attack = 0.01, decay = 0.3, sustain = 0.5, release = 1, level = 1, curve = -4 } = settings;
  return {
    stages: [
      { to: level, seconds: attack, curve },
      { to: scaled(sustain, level), seconds: decay, curve },
    ],
    release: [{ to: 0, seconds: release, curve }],
  };
}
