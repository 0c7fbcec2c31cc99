import { BUILD_HASH, type Plugin } from '../../core/plugin.ts';

const NAMES = `AY BMoog CrossoverDistortion DFM1 Decimator Disintegrator FM7 GreyholeRaw JPverbRaw MdaPiano
  MembraneCircle MembraneHexagon MoogLadder PV_Freeze PV_SpectralEnhance SawDPW Squiz SwitchDelay WaveLoss`;

export const sc3Plugins: Plugin = {
  id: 'sc3-plugins',
  hash: BUILD_HASH,
  ugens: { names: NAMES.split(/\s+/), load: () => import('./index.ts') },
};
