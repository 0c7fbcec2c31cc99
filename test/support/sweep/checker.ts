// A process of the pool: it checks the shares that it is sent against scsynth, one at a time.
import { checkVariants, formatVerdict } from './check.ts';
import { loadFamilies } from './families.ts';
import { renderWithOurs } from './ours.ts';
import { renderWithScsynth } from './scsynth.ts';
import { type Result, type Share, variantsIn } from './shares.ts';

const families = loadFamilies();

async function check(share: Share): Promise<Result> {
  const variants = variantsIn(share, await families);
  const verdicts = await checkVariants(variants, share.settings, renderWithScsynth, renderWithOurs);
  return {
    checked: verdicts.length,
    failures: verdicts.filter(({ status }) => status === 'failed').map(formatVerdict),
  };
}

process.on('message', async (share: Share) => process.send?.(await check(share)));
