import { BUILD_HASH, type Plugin } from '../../core/plugin.ts';

const NAMES = `AY AmplitudeMod ArneodoCoulletTresser ArrayMax ArrayMin AverageOutput B2Ster BFDecode1 BFEncode1
  BFEncode2 BFEncodeSter BFManipulate BMoog Balance BlitB3 BlitB3Saw BlitB3Square BlitB3Tri Brusselator BufGrain
  BufGrainB BufGrainBBF BufGrainBF BufGrainI BufGrainIBF BufMax BufMin Chromagram CircleRamp ComplexRes Coyote Crest
  CrossoverDistortion DFM1 DNoiseRing DPW3Tri DPW4Saw DWGBowed DWGBowedSimple DWGBowedTor DWGPlucked DWGPlucked2
  DWGPluckedStiff DWGSoundBoard Dbrown2 DbufTag Decimator Dfsm Dgauss DiodeRingMod Disintegrator DoubleNestedAllpassN
  DoubleWell DoubleWell2 DoubleWell3 Dtag EnvDetect EnvFollow FFTCrest FFTFlux FFTFluxPos FFTMKL FFTPeak FFTPower
  FFTSlope FFTSpread FFTSubbandFlatness FFTSubbandPower FM7 FMGrain FMGrainB FMGrainBBF FMGrainBF FMGrainI FMGrainIBF
  FMHDecode1 FMHEncode1 FMHEncode2 Fhn2DC Fhn2DL Fhn2DN FhnTrig FitzHughNagumo Friction Gammatone GaussClass GaussTrig
  Gbman2DC Gbman2DL Gbman2DN GbmanTrig Gendy4 Gendy5 GlitchBPF GlitchBRF GlitchHPF GlitchRHPF Goertzel GravityGrid
  GravityGrid2 GreyholeRaw HairCell Henon2DC Henon2DL Henon2DN HenonTrig IIRFilter InGrain InGrainB InGrainBBF
  InGrainBF InGrainI InGrainIBF InsideOut JPverbRaw KmeansToBPSet1 LFBrownNoise0 LFBrownNoise1 LFBrownNoise2
  LPCAnalyzer LPF1 Latoocarfian2DC Latoocarfian2DL Latoocarfian2DN LatoocarfianTrig ListTrig ListTrig2 LoopBuf
  Lorenz2DC Lorenz2DL Lorenz2DN LorenzTrig LotkaVolterra Max MdaPiano MeanTriggered Meddis MedianTriggered
  MembraneCircle MembraneHexagon Metro MoogLadder MoogVCF NHHall NLFiltC NLFiltL NLFiltN NTube NestedAllpassN
  OnsetStatistics Oregonator PV_CommonMag PV_CommonMul PV_Compander PV_EvenBin PV_Freeze PV_MagExp PV_MagGate
  PV_MagLog PV_MagMinus PV_MagMulAdd PV_MagSmooth PV_MagSubtract PV_Morph PV_OddBin PV_SpectralEnhance PV_XFade PanX
  RLPFD RMS RosslerL SVF SawDPW Sieve1 SinGrain SinGrainB SinGrainBBF SinGrainBF SinGrainI SinGrainIBF SineShaper
  SmoothDecimator SortBuf SpectralEntropy SpruceBudworm Squiz Standard2DC Standard2DL Standard2DN StandardTrig Streson
  Summer SwitchDelay TBetaRand TBrownRand TGaussRand TermanWang TrigAvg TwoTube VBAP VOSIM WAmp WaveLoss WaveTerrain
  WeaklyNonlinear WeaklyNonlinear2 WrapSummer`;

export const sc3Plugins: Plugin = {
  id: 'sc3-plugins',
  hash: BUILD_HASH,
  ugens: { names: NAMES.split(/\s+/), load: () => import('./index.ts') },
};
