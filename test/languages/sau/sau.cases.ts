import { testedIn } from '../../support/sweep/kit.ts';

export default ['SauLine', 'SauRandom', 'SauRange', 'SauWave'].map((name) =>
  testedIn(name, 'languages/sau/generators.test.ts'),
);
