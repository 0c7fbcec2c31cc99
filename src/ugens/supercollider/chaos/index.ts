export * from './maps.ts';
export * from './simple.ts';
