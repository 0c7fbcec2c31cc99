export { DlaEvents } from './control.ts';
export { DlaEnvelope, DlaOscillator, DlaReadOnce } from './signals.ts';
