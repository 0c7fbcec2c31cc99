// The package has no types.
declare module 'osc/src/osc.js';
