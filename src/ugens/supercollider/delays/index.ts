export * from './lines.ts';
export * from './pitch-shift.ts';
export * from './pluck.ts';
export * from './taps.ts';
