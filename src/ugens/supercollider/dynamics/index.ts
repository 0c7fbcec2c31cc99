export * from './followers.ts';
export * from './look-ahead.ts';
