/** One round of MurmurHash3. */
function mix(hash: number, word: number): number {
  const scrambled = Math.imul(word, 0xcc9e2d51);
  const mixed = hash ^ Math.imul((scrambled << 15) | (scrambled >>> 17), 0x1b873593);
  return (Math.imul((mixed << 13) | (mixed >>> 19), 5) + 0xe6546b64) | 0;
}

/**
 * A name for these bytes that is the same on every thread and in every run. Its 64 bits keep apart what differs by
 * chance; they are no defence against bytes that are made to collide.
 */
export function contentId(...parts: readonly ArrayBufferView[]): string {
  let [low, high] = [1, 2];
  for (const { buffer, byteOffset, byteLength } of parts) {
    const view = new DataView(buffer, byteOffset, byteLength);
    for (let at = 0; at < byteLength; ) {
      const isWhole = at + 4 <= byteLength;
      const word = isWhole ? view.getInt32(at, true) : view.getUint8(at);
      at += isWhole ? 4 : 1;
      low = mix(low, word);
      high = mix(high, word + low);
    }
    low = mix(low, byteLength);
  }
  return [high, low].map((half) => (half >>> 0).toString(16).padStart(8, '0')).join('');
}
