// The elementary functions in double precision, as one WebAssembly module with no memory. Compiled code imports them,
// and constants are folded by them, so a result has the same bits either way and on every host.

export const MATH_FUNCTIONS = [
  ...(['sin', 'cos', 'tan', 'asin', 'acos', 'atan', 'atan2', 'sinh', 'cosh', 'tanh'] as const),
  ...(['asinh', 'acosh', 'atanh', 'exp', 'log', 'log2', 'log10', 'pow', 'hypot'] as const),
] as const;
export type MathFunction = (typeof MATH_FUNCTIONS)[number];

export type MathsLibrary = Readonly<Record<MathFunction, (...args: number[]) => number>>;

/** The build puts here what `compile.ts` makes, so that no def waits for it. */
declare const MATHS_MODULE: number[];

let library: MathsLibrary | undefined;

/** This thread's instance. */
export function mathsLibrary(): MathsLibrary {
  library ??= new WebAssembly.Instance(new WebAssembly.Module(new Uint8Array(MATHS_MODULE))).exports as MathsLibrary;
  return library;
}
