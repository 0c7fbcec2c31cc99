/** A list makes an array of controls, which is a signal with a channel for each. */
export type Defaults = number | readonly number[] | Float32Array;

export type Control =
  | Defaults
  | {
      readonly value: Defaults;
      /**
       * `kr`, the default, is read once a block, and `ir` only when the synth starts. `tr` goes back to 0 after one
       * block. `ar` can follow an audio bus.
       */
      readonly rate?: 'kr' | 'ir' | 'tr' | 'ar';
      /** Seconds over which a `kr` control glides to a new value. */
      readonly lag?: number;
    };

export interface SynthDefOptions<Name extends string> {
  /** Sets of other defaults. The variant `soft` of the def `pad` plays as `pad.soft`. */
  readonly variants?: Readonly<Record<string, { readonly [Key in Name]?: Defaults }>>;
  /**
   * The def's own block size, in its own samples: a power of two, or the name of a control that gives it when a synth is
   * made. With 1, `LocalIn` and `LocalOut` feed back after a single sample.
   */
  readonly blockSize?: number | Name;
  /** Its own sample rate, as a multiple of the server's: a power of two, or the name of a control. */
  readonly oversample?: number | Name;
}
