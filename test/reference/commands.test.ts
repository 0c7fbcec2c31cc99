import { SCRIPTS } from '../core/commands/scripts/index.ts';
import { testAgainstScsynth } from '../support/protocol/differential.ts';

testAgainstScsynth(SCRIPTS);
