// Builds synthdefs from the UGens of the registry:
//   synthDef('beep', { freq: 440 }, ({ freq }) => ar.Out({ channels: ar.SinOsc({ freq: freq.add([0, 1]) }).mul(0.1) }))
export { adsr, type Curve, type Envelope, percussive, type Stage } from './envelopes.ts';
export type { Signal, Value } from './signal.ts';
export { synthDef } from './synth-def.ts';
export type { Control, SynthDefOptions } from './synth-def-types.ts';
export { ar, dr, ir, kr, signal } from './ugens.ts';
