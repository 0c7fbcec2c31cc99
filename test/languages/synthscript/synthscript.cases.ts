import { testedIn } from '../../support/sweep/kit.ts';

export default ['DlaEnvelope', 'DlaEvents', 'DlaOscillator', 'DlaReadOnce'].map((name) =>
  testedIn(name, 'languages/synthscript/generators.test.ts'),
);
