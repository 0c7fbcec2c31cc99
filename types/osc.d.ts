// These packages have no types.
declare module 'osc/src/osc.js';
declare module 'wav-encoder';
