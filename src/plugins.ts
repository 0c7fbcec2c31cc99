// The plug-ins that come with the package, a line for each.
export { jsonScore } from './languages/json-score/plugin.ts';
export { sau } from './languages/sau/plugin.ts';
export { soul } from './languages/soul/plugin.ts';
export { synthScript } from './languages/synthscript/plugin.ts';
export { sc3Plugins } from './ugens/sc3-plugins/plugin.ts';
export { superCollider } from './ugens/supercollider/plugin.ts';
