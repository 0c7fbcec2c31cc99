export interface Part {
  /** The parts that its text imports, each as `"./NAME.js"`. */
  readonly imports: readonly string[];
  load(): Promise<{ readonly default: string }>;
}

/** The build writes this file anew, with the modules of the workers and the worklet by name. */
export const PARTS: Readonly<Record<string, Part>> = {};
