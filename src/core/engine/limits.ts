/** What the server refuses to go past. Each is far above real use. docs/reliability.md lists them, with the others. */
export const LIMITS = {
  /** Bytes in one packet, or in one reply. */
  packetBytes: 64 << 20,
  /** Bundles inside bundles. */
  bundleNesting: 32,
  /** Completion messages inside completion messages. */
  completionNesting: 64,
  /** Groups inside groups, below the root. */
  treeDepth: 512,
  /** Bundles that wait for their time, and their total size. */
  scheduledBundles: 1 << 18,
  scheduledBytes: 256 << 20,
  /** Asynchronous commands that wait for their turn, and their total size. */
  pendingCommands: 1 << 16,
  pendingBytes: 256 << 20,
  /** Queries that are measuring, or sending a long reply. */
  errands: 128,
  /** Messages that one synth has yet to read, as while it is paused. */
  events: 1 << 16,
  /** Samples in one buffer: 2 GiB. */
  bufferSamples: 1 << 29,
  /** Log entries in each second of a live server; the rest are counted. */
  logEntriesPerSecond: 2000,
} as const;
