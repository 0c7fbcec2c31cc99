// The plug-ins that come with the package, a line for each.
export { jsonScore } from './formats/json-score/plugin.ts';
export { sau } from './formats/sau/plugin.ts';
export { soul } from './formats/soul/plugin.ts';
export { synthScript } from './formats/synthscript/plugin.ts';
export { superCollider } from './ugens/supercollider/plugin.ts';
export { sc3Plugins } from './ugens/sc3-plugins/plugin.ts';
