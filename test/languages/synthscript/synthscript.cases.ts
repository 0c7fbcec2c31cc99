import { testedIn } from '../../support/sweep/kit.ts';

export default ['DlaEnvelope', 'DlaEvents', 'DlaOscillator', 'DlaReadOnce'].map((name) =>
  testedIn(name, 'formats/synthscript/generators.test.ts'),
);
