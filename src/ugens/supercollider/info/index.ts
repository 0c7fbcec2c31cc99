export * from './buffers.ts';
export * from './server.ts';
