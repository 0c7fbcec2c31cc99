export * from './controls.ts';
export * from './devices.ts';
export * from './inputs.ts';
export * from './local.ts';
export * from './outputs.ts';
