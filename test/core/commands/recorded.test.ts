import { testAgainstRecordings } from '../../support/protocol/replay.ts';
import { SCRIPTS } from './scripts/index.ts';

testAgainstRecordings(SCRIPTS);
