// Envelopes, for EnvGen and IEnvGen: `ar.EnvGen({ envelope: adsr({ release: 2 }), gate, doneAction: 2 })`.
import { checkSettings } from './errors.ts';
import type { Value } from './signal.ts';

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

/** Rises to 1 and falls to 0, whatever the gate does. The defaults are 0.01 s, 1 s and a curve of -4. */
export function percussive(settings: Settings<'attack' | 'release'> = {}): Envelope {
  checkSettings('percussive()', settings, 'attack, release, curve');
  const { attack = 0.01, release = 1, curve = -4 } = settings;
  return {
    stages: [
      { to: 1, seconds: attack, curve },
      { to: 0, seconds: release, curve },
    ],
  };
}

/**
 * Rises to 1, falls to the level `sustain`, and falls to 0 when the gate closes. The defaults are 0.01 s, 0.3 s, 0.5,
 * 1 s and a curve of -4.
 */
export function adsr(settings: Settings<'attack' | 'decay' | 'sustain' | 'release'> = {}): Envelope {
  checkSettings('adsr()', settings, 'attack, decay, sustain, release, curve');
  const { attack = 0.01, decay = 0.3, sustain = 0.5, release = 1, curve = -4 } = settings;
  return {
    stages: [
      { to: 1, seconds: attack, curve },
      { to: sustain, seconds: decay, curve },
    ],
    release: [{ to: 0, seconds: release, curve }],
  };
}
