// Everything that a file of cases needs.
export { type Case, type CaseOptions, graph, in313, in314, type TableOptions, testedIn, ugen } from './cases.ts';
export { type Feed, jumps, pulses, scaled, sound, swell, uniform } from './feeds.ts';
export * from './inputs.ts';
export { MISSING_BUFFER, SPARE_BUS, SYNTH, type TrialBuilder } from './trial.ts';
