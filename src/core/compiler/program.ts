// What the compiler hands to the runtime. It is plain data, so that it can be posted to the engine's thread.
import type { WorldConfig } from '../memory/layout.ts';

/** A read-only lookup table. An engine holds one copy for each `id`, wherever it has room. */
export interface Table {
  /** Made from its bytes. */
  readonly id: string;
  readonly bytes: Uint8Array;
}

/** A parameter of a host function. Compiled code passes `floats` as an address and a length. */
export type Param = 'i32' | 'f32' | 'f64' | 'floats';

export interface Program {
  /** Labels its functions in a profile. */
  readonly name: string;
  /** Made from its bytes and constants. A kernel is linked once for each, however many defs call it. */
  readonly id: string;
  readonly module: WebAssembly.Module;
  /** What the module was made from. */
  readonly bytes: Uint8Array<ArrayBuffer>;
  /** Values that the module indexes at run time. It imports their address. */
  readonly constants: Float32Array;
  /** It imports the address of each under its id. */
  readonly tables: readonly Table[];
  readonly kernels: readonly Program[];
  /** The names of the host functions that it calls. */
  readonly hostFunctions: readonly string[];
}

/** Gives what `compile` gives, perhaps from a cache. */
export type KeepProgram = (name: string, config: WorldConfig, compile: () => Program) => Program;

/** The name under which a kernel's export is imported. */
export const entryName = (kernelId: string, entry: string): string => `${kernelId} ${entry}`;

/** A kernel's exports, under those names. */
export function entriesOf(kernelId: string, exports: WebAssembly.Exports): WebAssembly.ModuleImports {
  return Object.fromEntries(Object.entries(exports).map(([entry, code]) => [entryName(kernelId, entry), code]));
}

/** Those that it calls, and those that its kernels call. */
export function hostFunctionsOf({ hostFunctions, kernels }: Program): string[] {
  return [...hostFunctions, ...kernels.flatMap(hostFunctionsOf)];
}

/** What a def's synths share with others, which decides when they may run on another thread. */
export interface Footprint {
  /** Bits of Shared: for a block, and for the constructor and the destructor. */
  readonly reads: number;
  readonly writes: number;
  readonly writesAtStart: number;
  readonly writesAtEnd: number;
  /** Bits of Uses, for a block. A synth adds those of the buses that its controls choose. */
  readonly uses: { readonly reads: number; readonly writes: number };
  /** Whether it may free or pause other nodes, and whether that can change the rest of the block. */
  readonly steersNodes: boolean;
  readonly steersAhead: boolean;
  /** Whether a block may be rendered ahead of its turn, with its sound left in a journal of so many entries. */
  readonly canRunAhead: boolean;
  /** Whether only random draws keep it from that, and whether it then does not make them in every block. */
  readonly drawsInOrder: boolean;
  readonly drawsSeldom: boolean;
  readonly journalEntries: number;
  /** Roughly, the instructions for one block. */
  readonly cost: number;
}

/**
 * All sound the same. A `fused` def runs faster. A `quick` one is ready sooner, as it mostly calls code that is
 * compiled once for each UGen. A `gang` only has a `render`, for four of the fused def's synths at once.
 */
export type Form = 'fused' | 'quick' | 'gang';

export interface CompiledDef {
  readonly form: Form;
  /** Tells the code of the user's UGens that it has. Two forms only lay out a synth alike if they agree in this. */
  readonly edition?: string;
  readonly program: Program;
  readonly footprint: Footprint;
  /** The constant inputs, counted through the def, that the code reads from the start of the program's constants. */
  readonly open: readonly number[];
  /** Whether a gang is worth trying; and in that form, whether it has become one. */
  readonly canGang: boolean;
  /** Faults that only cost time, as lines for the log. */
  readonly remarks: readonly string[];
  /** Bytes for one synth: header, controls, mappings and state. */
  readonly synthSize: number;
  /** Bytes for the signals that pass between its loops. All synths use the same space in turn. */
  readonly scratchSize: number;
}
