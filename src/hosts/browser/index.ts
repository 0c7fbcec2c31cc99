// All that `tssynth/browser` exports. Each name here must keep working for ever, and test/library/exports.test.ts lists them.

export * from '../../library/exports.ts';
export { type ConnectOptions, connect } from './page/connect.ts';
export { SourceError, type SourcePlace } from './page/errors.ts';
export { type FileContents, loadSynthDef } from './page/files.ts';
export { loadUGens, type UGenOptions } from './page/load-ugens.ts';
export { type Playback, type PlaybackOptions, play } from './page/play.ts';
export { type RenderOptions, render, type Source } from './page/render.ts';
export { Score } from './page/score.ts';
export { type Server, type ServerOptions, startServer } from './page/server.ts';
