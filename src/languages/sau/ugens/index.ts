export { SauLine, SauRange } from './parameters.ts';
export { SauRandom } from './random.ts';
export { SauWave } from './wave.ts';
