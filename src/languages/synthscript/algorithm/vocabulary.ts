// The names that a script need not declare: classes, ControlPars and their constants.

import { listed, quoted } from '../problems.ts';
import { CLASSES } from '../ugens/classes/index.ts';
import { CONTROLLERS } from '../ugens/events/controllers.ts';
import { CHANNEL_MODES, REAL_TIME_MESSAGES } from '../ugens/events/midi-channel.ts';

const words = (text: string): string[] => text.trim().split(/\s+/);

const CLASS_NAMES = [...CLASSES.keys()].filter((name) => name !== 'SubAlgorithm');

/** The specification's prose has these names for some classes. */
const OTHER_NAMES = {
  numVarNF: 'numberVarNF',
  scaleNF: 'scaleParamNF',
  listIndexNF: 'indexNF',
  eventlistPlayerNF: 'notelistPlayerNF',
};

const BY_PLAIN_NAME = new Map(
  [...CLASS_NAMES.map((name) => [name, name]), ...Object.entries(OTHER_NAMES)].map(([written, name]) => [
    written.toLowerCase(),
    name,
  ]),
);

export const builtInClass = (written: string): string | undefined => BY_PLAIN_NAME.get(written.toLowerCase());

export function unknownClass(written: string): string {
  const family = /(UG|NF)$/.exec(written)?.[0];
  if (!family) return `there is no class or SubAlgorithm named ${quoted(written)}`;
  const others = listed(CLASS_NAMES.filter((name) => name.endsWith(family)).sort());
  const kind = family === 'UG' ? 'unit generator' : 'event filter';
  return `the ${kind} ${quoted(written)} is not implemented; there are ${others}`;
}

export const PREDEFINED_PARS: ReadonlySet<string> = new Set([
  ...CONTROLLERS,
  ...words(`
    keyNum normalizedVelocity normalizedRelVelocity normalizedKeyPressure normalizedAfterTouch programChange pitchBend
    pitchBendSensitivity tuning tuningProgramSelect tuningBankSelect masterTuning chanMode monoChans
    timeCodeQ songPosition songSelect tuneRequest sysRealTime sysExclusive
    freq pitch voiceStatus preemptionTime phraseStatus dur beat
    fChan fPort track sequenceNumber tempo textEvent copyrightNotice sequenceOrTrackName instrumentName lyric marker
    cuePoint smpteOffset timeSignature keySignature sequencerSpecific escapeEvent`),
]);

const CONSTANTS = new Set(
  [
    ...CHANNEL_MODES,
    ...REAL_TIME_MESSAGES,
    ...words(`
      localControlModeOn phraseOn phraseEnd
      voiceStart voiceRestart voiceRestartLegato voiceRelease voicePreempt voiceEnd`),
  ].map((name) => name.toLowerCase()),
);

/** Such a name stands for itself. */
export const isConstant = (name: string): boolean => CONSTANTS.has(name.toLowerCase());
