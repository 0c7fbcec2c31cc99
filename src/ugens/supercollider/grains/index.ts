export * from './sampled.ts';
export * from './synthetic.ts';
