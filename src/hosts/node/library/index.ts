// All that the package exports. Each name here must keep working for ever, and test/library/exports.test.ts lists them.

export * from '../../../library/exports.ts';
export { type ConnectOptions, connect } from './connect.ts';
export { render, renderToFile } from './render/index.ts';
export type { FileOptions, RenderedFile, RenderOptions, Source } from './render/types.ts';
export { Score } from './score.ts';
export { type Server, type ServerOptions, startServer } from './server.ts';
export { loadSynthDef } from './stage-files.ts';
export { loadUGens, type UGenOptions } from './ugens.ts';
