/** What a script may not go past. docs/sau.md lists them. */
export const SAU_LIMITS = {
  characters: 1 << 24,
  steps: 250_000,
  listNesting: 64,
  expressionNesting: 256,
  voices: 16_384,
  /** Places for generators in one voice's def. */
  generatorsInVoice: 1024,
  /** Those, and their parameters that change: what keeps a def within the compiler's limit. */
  cuedInVoice: 1600,
  /** Cues count frames in 32 bits. */
  frames: 2 ** 31 - 1,
  /** A control holds an index into the buffer of cues, and is a float. */
  cueFloats: 1 << 24,
} as const;
