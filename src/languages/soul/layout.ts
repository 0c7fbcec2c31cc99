// The part of a SOUL patch's state that the engine and compiled code share. Offsets are in bytes.

/** The i32 fields at the start of an instance's state. */
export const StateField = {
  /**
   * Set it before each call. Loops and event handlers take about one for every eight simple instructions. When it runs
   * out the call traps, and the instance must not be called again.
   */
  fuel: 0,
  /** After such a trap, an index into `places`. */
  stoppedAt: 4,
  /** `processor.session`. Set it before `init`. */
  session: 8,
  /** The bytes of the outbox that are in use. Set it to 0 once they are read. */
  outboxUsed: 12,
  /** Counts the events for which the outbox or a delayed connection had no room. */
  lostEvents: 16,
  end: 24,
} as const;

/** A message in the outbox is an i32 that indexes `messages`, an i32 frame, and the payload. */
export const MESSAGE_HEADER_BYTES = 8;

/** The i32 words by which a player lets its synth's own code call the patch. */
export const ShortCut = {
  /** The address of the instance to call, or 0 if the player has to render the block. */
  state: 0,
  /** The entry of its `renderTo` in the function table. */
  entry: 1,
  /** For one block. */
  fuel: 2,
  words: 3,
} as const;
