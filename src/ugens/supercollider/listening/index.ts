export { BeatTrack } from './beat-track.ts';
export { BeatTrack2 } from './beat-track2.ts';
export { PV_HainsworthFoote, PV_JensenAndersen } from './changes.ts';
export { KeyTrack } from './key.ts';
export { Loudness } from './loudness.ts';
export { MFCC } from './mfcc.ts';
export { Onsets } from './onsets.ts';
export { Pitch } from './pitch.ts';
export { SpecCentroid, SpecFlatness, SpecPcile } from './statistics.ts';
