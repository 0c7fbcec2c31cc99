/** What a script may not go past. docs/synthscript.md lists them. */
export const SCRIPT_LIMITS = {
  /** Files inside files, how many are included in all, and the length of all their text. */
  includeDepth: 32,
  includes: 4096,
  characters: 64 << 20,
  /** Lists inside lists, directly or by name. */
  dataDepth: 100,
  /** Values in all the data of one algorithm, not counting the numbers in arrays. */
  values: 1 << 20,
  /** SubAlgorithms inside SubAlgorithms. */
  hierarchyDepth: 64,
  /** In one algorithm, once it is flattened. Instances include nets and declarations. */
  instances: 1 << 15,
  generators: 1024,
  /** In all the algorithms of one text. */
  instancesInText: 1 << 18,
  /** In one file, or on one server. */
  patches: 4096,
  /** Numbers in the arrays of one algorithm, and samples in the sound files of one text. */
  samples: 4_000_000,
  samplesInText: 1 << 25,
} as const;
