import { afterAll, it } from 'vitest';
import { loadFamilies } from '../support/sweep/families.ts';
import { startPool } from '../support/sweep/pool.ts';
import { sharesOf, variantsIn } from '../support/sweep/shares.ts';

const families = await loadFamilies();
const pool = await startPool();
afterAll(pool.stop);

const shares = families
  .flatMap(sharesOf)
  .map((share) => ({ share, count: variantsIn(share, families).length }))
  .filter(({ count }) => count > 0)
  // With the small ones last, the cores end together.
  .sort((a, b) => b.count - a.count);

for (const { share, count } of shares) {
  const { sampleRate, blockSize } = share.settings;
  const title = `${share.family} match scsynth at ${sampleRate} Hz in blocks of ${blockSize}`;
  it.concurrent(title, { timeout: 900_000 }, async ({ expect }) => {
    expect(await pool.check(share)).toEqual({ checked: count, failures: [] });
  });
}
