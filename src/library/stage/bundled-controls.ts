type Voice = 'out' | 'amp' | 'pan';

/** The names of the controls of each def in synthdefs/. */
export interface BundledControls {
  default: Voice | 'freq' | 'gate' | 'release';
  pluck: Voice | 'freq' | 'decay' | 'damp';
  pad: Voice | 'freq' | 'gate' | 'attack' | 'release' | 'cutoff';
  bass: Voice | 'freq' | 'gate' | 'release' | 'cutoff';
  bell: Voice | 'freq' | 'decay';
  kick: Voice | 'freq' | 'decay';
  snare: Voice | 'freq' | 'decay';
  hat: Voice | 'decay';
  reverb: 'in' | 'out' | 'amp' | 'room' | 'damp' | 'gate' | 'release';
}
