// What the SOUL compiler takes and gives. The result is plain data, so that it can be posted to the engine's thread.
import type { Program } from '../../../core/compiler/program.ts';
import type { Place } from '../../../core/text/diagnostics.ts';
import type { SourceText } from '../../../core/text/source.ts';

/** A bool is an i32 that is 0 or 1. A string is an i32 that indexes the patch's `strings`. */
export type Primitive = 'bool' | 'int32' | 'int64' | 'float32' | 'float64' | 'complex32' | 'complex64' | 'string';

export interface Member {
  readonly name: string;
  readonly type: Type;
  readonly offset: number;
}

/** The kinds of type. Their elements are of the sort of type that a struct's members have. */
export type Shape<Field extends { readonly type: unknown }> =
  | { readonly kind: Primitive }
  | { readonly kind: 'void' }
  | { readonly kind: 'wrap' | 'clamp'; readonly limit: number }
  | { readonly kind: 'vector' | 'array'; readonly element: Field['type']; readonly size: number }
  | { readonly kind: 'slice'; readonly element: Field['type'] }
  | { readonly kind: 'struct'; readonly members: readonly Field[] };

/** Elements lie `element.bytes` apart. A complex number is its real part and then its imaginary part. */
export type Type = {
  /** As SOUL writes it. A struct's is qualified: `soul::midi::Message`. */
  readonly name: string;
  readonly bytes: number;
  readonly alignment: number;
} & Shape<Member>;

export type Annotations = Readonly<Record<string, number | boolean | string>>;

/** A Float32Array holds interleaved frames, for an array or slice of floats or of vectors of floats. */
export type ExternalValue =
  number | boolean | string | Float32Array | readonly ExternalValue[] | { readonly [member: string]: ExternalValue };

export interface ExternalRequest {
  /** Qualified, without the arguments of any specialisation: `Player::sample`. */
  readonly name: string;
  readonly type: Type;
  readonly annotations: Annotations;
  readonly place: Place;
}

export interface CompileRequest {
  /** Code is cut into functions of about this size. */
  readonly mostNodes?: number;
  readonly sources: readonly SourceText[];
  /** Only what the sources use of these is checked, and none of their processors becomes the main one. */
  readonly library: readonly SourceText[];
  readonly config: { readonly sampleRate: number; readonly blockSize: number };
  /** What it throws is reported at the declaration. So is a result of undefined, or one of the wrong shape. */
  readonly external: (request: ExternalRequest) => ExternalValue | undefined;
  /** The qualified name of the main processor. Otherwise it is the one marked `[[ main ]]`, or the last. */
  readonly main?: string;
}

/** An endpoint of the main processor. None is an array, and no input holds a wrap, a clamp or a slice. */
export interface Endpoint {
  readonly name: string;
  readonly direction: 'input' | 'output';
  readonly kind: 'stream' | 'value' | 'event';
  /** Only an event endpoint has more than one. */
  readonly types: readonly Type[];
  readonly annotations: Annotations;
  /**
   * In the state. A stream has `blockSize` samples for each of its channels, one channel after another. A value is
   * there itself. An input event's payload goes there before its entry is called. An output event has no use for it.
   */
  readonly offset: number;
  /** For an input event, the export that delivers each of the types: `(state)`. */
  readonly entries: readonly string[];
}

export { MESSAGE_HEADER_BYTES, StateField } from '../layout.ts';

export interface MessageKind {
  /** The name of an output event endpoint. Undefined for the console. */
  readonly endpoint: string | undefined;
  readonly type: Type;
  /** From this message's start to the next one's. */
  readonly bytes: number;
}

/**
 * An instance is `stateBytes` of zeros, aligned to 8. The program exports `init(state)`, `render(state, from, to)` for
 * those frames of the block, and the endpoints' entries. It writes nothing but the state, and reads only that and its
 * constants, which hold the externals.
 */
export interface CompiledPatch {
  readonly program: Program;
  readonly stateBytes: number;
  /** The main processor's. */
  readonly name: string;
  readonly annotations: Annotations;
  /** In frames. */
  readonly latency: number;
  readonly endpoints: readonly Endpoint[];
  readonly outboxOffset: number;
  readonly messages: readonly MessageKind[];
  readonly strings: readonly string[];
  /** For each loop or handler that can run out of fuel, a message with its file, line and column. */
  readonly places: readonly string[];
}
