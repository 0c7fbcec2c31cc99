export * from './bits.ts';
export * from './broadband.ts';
export * from './gendy.ts';
export * from './low-frequency.ts';
export * from './seeding.ts';
export * from './values.ts';
