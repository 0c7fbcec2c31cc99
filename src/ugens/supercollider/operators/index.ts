export * from './binary.ts';
export * from './loudness.ts';
export * from './mul-add.ts';
export * from './ranges.ts';
export * from './rates.ts';
export * from './unary.ts';
