// `npm run docs` writes this file from the registry.
import type { Envelope } from './envelopes.ts';
import type { Signal, Value } from './signal.ts';

interface UGens {
  /** in = 0 */ readonly A2K: (inputs?: { in?: Value }) => Signal;
  /** in = 0, maxdelaytime = 0.2, delaytime = 0.2, decaytime = 1 */ readonly AllpassC: (inputs?: { in?: Value; maxdelaytime?: Value; delaytime?: Value; decaytime?: Value }) => Signal;
  /** in = 0, maxdelaytime = 0.2, delaytime = 0.2, decaytime = 1 */ readonly AllpassL: (inputs?: { in?: Value; maxdelaytime?: Value; delaytime?: Value; decaytime?: Value }) => Signal;
  /** in = 0, maxdelaytime = 0.2, delaytime = 0.2, decaytime = 1 */ readonly AllpassN: (inputs?: { in?: Value; maxdelaytime?: Value; delaytime?: Value; decaytime?: Value }) => Signal;
  /** freq = 261.6256, root = 261.6256, exp = 0.3333 */ readonly AmpComp: (inputs?: { freq?: Value; root?: Value; exp?: Value }) => Signal;
  /** freq = 1000, root = 0, minAmp = 0.32, rootAmp = 1 */ readonly AmpCompA: (inputs?: { freq?: Value; root?: Value; minAmp?: Value; rootAmp?: Value }) => Signal;
  /** in = 0, attackTime = 0.01, releaseTime = 0.01 */ readonly Amplitude: (inputs?: { in?: Value; attackTime?: Value; releaseTime?: Value }) => Signal;
  /** in = 0, freq = 440, radius = 0.8 */ readonly APF: (inputs?: { in?: Value; freq?: Value; radius?: Value }) => Signal;
  /** tonea = 1777, toneb = 1666, tonec = 1555, noise = 1, control = 7, vola = 15, volb = 15, volc = 15, envfreq = 4, envstyle = 1, chiptype = 0 */ readonly AY: (inputs?: { tonea?: Value; toneb?: Value; tonec?: Value; noise?: Value; control?: Value; vola?: Value; volb?: Value; volc?: Value; envfreq?: Value; envstyle?: Value; chiptype?: Value }) => Signal;
  /** left = 0, right = 0, pos = 0, level = 1 */ readonly Balance2: (inputs?: { left?: Value; right?: Value; pos?: Value; level?: Value }) => Signal;
  /** in = 0, g = 1, damp = 0, friction = 0.01 */ readonly Ball: (inputs?: { in?: Value; g?: Value; damp?: Value; friction?: Value }) => Signal;
  /** in = 0, freq = 1200, rq = 1 */ readonly BAllPass: (inputs?: { in?: Value; freq?: Value; rq?: Value }) => Signal;
  /** in = 0, freq = 1200, bw = 1 */ readonly BBandPass: (inputs?: { in?: Value; freq?: Value; bw?: Value }) => Signal;
  /** in = 0, freq = 1200, bw = 1 */ readonly BBandStop: (inputs?: { in?: Value; freq?: Value; bw?: Value }) => Signal;
  /** chain = 0, lock = 0 */ readonly BeatTrack: (inputs?: { chain?: Value; lock?: Value }) => Signal;
  /** busindex = 0, numfeatures = 0, windowsize = 2, phaseaccuracy = 0.02, lock = 0, weightingscheme = -2.1 */ readonly BeatTrack2: (inputs?: { busindex?: Value; numfeatures?: Value; windowsize?: Value; phaseaccuracy?: Value; lock?: Value; weightingscheme?: Value }) => Signal;
  /** in = 0, freq = 1200, rq = 1 */ readonly BHiPass: (inputs?: { in?: Value; freq?: Value; rq?: Value }) => Signal;
  /** in, freq = 1200, rq = 1 */ readonly BHiPass4: (inputs: { in: Value; freq?: Value; rq?: Value }) => Signal;
  /** in = 0, freq = 1200, rs = 1, db = 0 */ readonly BHiShelf: (inputs?: { in?: Value; freq?: Value; rs?: Value; db?: Value }) => Signal;
  /** inA = 0, inB = 0, azimuth = 0, gain = 1 */ readonly BiPanB2: (inputs?: { inA?: Value; inB?: Value; azimuth?: Value; gain?: Value }) => Signal;
  /** freq = 440, numharm = 200 */ readonly Blip: (inputs?: { freq?: Value; numharm?: Value }) => Signal;
  readonly BlockSize: () => Signal;
  /** in = 0, freq = 1200, rq = 1 */ readonly BLowPass: (inputs?: { in?: Value; freq?: Value; rq?: Value }) => Signal;
  /** in, freq = 1200, rq = 1 */ readonly BLowPass4: (inputs: { in: Value; freq?: Value; rq?: Value }) => Signal;
  /** in = 0, freq = 1200, rs = 1, db = 0 */ readonly BLowShelf: (inputs?: { in?: Value; freq?: Value; rs?: Value; db?: Value }) => Signal;
  /** in = 0, freq = 440, q = 0.2, mode = 0 */ readonly BMoog: (inputs?: { in?: Value; freq?: Value; q?: Value; mode?: Value }) => Signal;
  /** in = 0, freq = 1200, rq = 1, db = 0 */ readonly BPeakEQ: (inputs?: { in?: Value; freq?: Value; rq?: Value; db?: Value }) => Signal;
  /** in = 0, freq = 440, rq = 1 */ readonly BPF: (inputs?: { in?: Value; freq?: Value; rq?: Value }) => Signal;
  /** in = 0 */ readonly BPZ2: (inputs?: { in?: Value }) => Signal;
  /** in = 0, freq = 440, rq = 1 */ readonly BRF: (inputs?: { in?: Value; freq?: Value; rq?: Value }) => Signal;
  readonly BrownNoise: () => Signal;
  /** in = 0 */ readonly BRZ2: (inputs?: { in?: Value }) => Signal;
  /** buf = 0, in = 0, delaytime = 0.2, decaytime = 1 */ readonly BufAllpassC: (inputs?: { buf?: Value; in?: Value; delaytime?: Value; decaytime?: Value }) => Signal;
  /** buf = 0, in = 0, delaytime = 0.2, decaytime = 1 */ readonly BufAllpassL: (inputs?: { buf?: Value; in?: Value; delaytime?: Value; decaytime?: Value }) => Signal;
  /** buf = 0, in = 0, delaytime = 0.2, decaytime = 1 */ readonly BufAllpassN: (inputs?: { buf?: Value; in?: Value; delaytime?: Value; decaytime?: Value }) => Signal;
  /** bufnum = 0 */ readonly BufChannels: (inputs?: { bufnum?: Value }) => Signal;
  /** buf = 0, in = 0, delaytime = 0.2, decaytime = 1 */ readonly BufCombC: (inputs?: { buf?: Value; in?: Value; delaytime?: Value; decaytime?: Value }) => Signal;
  /** buf = 0, in = 0, delaytime = 0.2, decaytime = 1 */ readonly BufCombL: (inputs?: { buf?: Value; in?: Value; delaytime?: Value; decaytime?: Value }) => Signal;
  /** buf = 0, in = 0, delaytime = 0.2, decaytime = 1 */ readonly BufCombN: (inputs?: { buf?: Value; in?: Value; delaytime?: Value; decaytime?: Value }) => Signal;
  /** buf = 0, in = 0, delaytime = 0.2 */ readonly BufDelayC: (inputs?: { buf?: Value; in?: Value; delaytime?: Value }) => Signal;
  /** buf = 0, in = 0, delaytime = 0.2 */ readonly BufDelayL: (inputs?: { buf?: Value; in?: Value; delaytime?: Value }) => Signal;
  /** buf = 0, in = 0, delaytime = 0.2 */ readonly BufDelayN: (inputs?: { buf?: Value; in?: Value; delaytime?: Value }) => Signal;
  /** bufnum = 0 */ readonly BufDur: (inputs?: { bufnum?: Value }) => Signal;
  /** bufnum = 0 */ readonly BufFrames: (inputs?: { bufnum?: Value }) => Signal;
  /** bufnum = 0 */ readonly BufRateScale: (inputs?: { bufnum?: Value }) => Signal;
  /** numChannels = 1, bufnum = 0, phase = 0, loop = 1, interpolation = 2 */ readonly BufRd: (inputs?: { numChannels?: number; bufnum?: Value; phase?: Value; loop?: Value; interpolation?: Value }) => Signal;
  /** bufnum = 0 */ readonly BufSampleRate: (inputs?: { bufnum?: Value }) => Signal;
  /** bufnum = 0 */ readonly BufSamples: (inputs?: { bufnum?: Value }) => Signal;
  /** bufnum = 0, phase = 0, loop = 1, channels… */ readonly BufWr: (inputs: { bufnum?: Value; phase?: Value; loop?: Value } & ({ channels: Value } | { inputArray: Value })) => Signal;
  /** in, threshold = 0 */ readonly Changed: (inputs: { in: Value; threshold?: Value }) => Signal;
  /** in = 0, id = 0, post = 2 */ readonly CheckBadValues: (inputs?: { in?: Value; id?: Value; post?: Value }) => Signal;
  /** buf = 0 */ readonly ClearBuf: (inputs?: { buf?: Value }) => Signal;
  /** in = 0, lo = 0, hi = 1 */ readonly Clip: (inputs?: { in?: Value; lo?: Value; hi?: Value }) => Signal;
  readonly ClipNoise: () => Signal;
  /** prob = 0, in = 0 */ readonly CoinGate: (inputs?: { prob?: Value; in?: Value }) => Signal;
  /** in = 0, maxdelaytime = 0.2, delaytime = 0.2, decaytime = 1 */ readonly CombC: (inputs?: { in?: Value; maxdelaytime?: Value; delaytime?: Value; decaytime?: Value }) => Signal;
  /** in = 0, maxdelaytime = 0.2, delaytime = 0.2, decaytime = 1 */ readonly CombL: (inputs?: { in?: Value; maxdelaytime?: Value; delaytime?: Value; decaytime?: Value }) => Signal;
  /** in = 0, maxdelaytime = 0.2, delaytime = 0.2, decaytime = 1 */ readonly CombN: (inputs?: { in?: Value; maxdelaytime?: Value; delaytime?: Value; decaytime?: Value }) => Signal;
  /** in = 0, control = 0, thresh = 0.5, slopeBelow = 1, slopeAbove = 1, clampTime = 0.01, relaxTime = 0.1 */ readonly Compander: (inputs?: { in?: Value; control?: Value; thresh?: Value; slopeBelow?: Value; slopeAbove?: Value; clampTime?: Value; relaxTime?: Value }) => Signal;
  readonly ControlDur: () => Signal;
  readonly ControlRate: () => Signal;
  /** in = 0, kernel = 0, framesize = 512 */ readonly Convolution: (inputs?: { in?: Value; kernel?: Value; framesize?: Value }) => Signal;
  /** in = 0, kernel = 0, trigger = 0, framesize = 2048 */ readonly Convolution2: (inputs?: { in?: Value; kernel?: Value; trigger?: Value; framesize?: Value }) => Signal;
  /** in = 0, kernel = 0, trigger = 0, framesize = 2048, crossfade = 1 */ readonly Convolution2L: (inputs?: { in?: Value; kernel?: Value; trigger?: Value; framesize?: Value; crossfade?: Value }) => Signal;
  /** in = 0, kernel = 0, trigger = 0, framesize = 2048 */ readonly Convolution3: (inputs?: { in?: Value; kernel?: Value; trigger?: Value; framesize?: Value }) => Signal;
  /** bufnum = 0, freq = 440, beats = 0.5 */ readonly COsc: (inputs?: { bufnum?: Value; freq?: Value; beats?: Value }) => Signal;
  /** chaosParam = 1.5 */ readonly Crackle: (inputs?: { chaosParam?: Value }) => Signal;
  /** in = 0, amp = 0.5, smooth = 0.5 */ readonly CrossoverDistortion: (inputs?: { in?: Value; amp?: Value; smooth?: Value }) => Signal;
  /** freq = 22050, a = 1, b = 1.9, xi = 0 */ readonly CuspL: (inputs?: { freq?: Value; a?: Value; b?: Value; xi?: Value }) => Signal;
  /** freq = 22050, a = 1, b = 1.9, xi = 0 */ readonly CuspN: (inputs?: { freq?: Value; a?: Value; b?: Value; xi?: Value }) => Signal;
  /** length = Infinity, lo = 0, hi = 1, step = 0.01 */ readonly Dbrown: (inputs?: { length?: Value; lo?: Value; hi?: Value; step?: Value }) => Signal;
  /** bufnum = 0, phase = 0, loop = 1 */ readonly Dbufrd: (inputs?: { bufnum?: Value; phase?: Value; loop?: Value }) => Signal;
  /** bufnum = 0, phase = 0, input = 0, loop = 1 */ readonly Dbufwr: (inputs?: { bufnum?: Value; phase?: Value; input?: Value; loop?: Value }) => Signal;
  /** in = 0 */ readonly DC: (inputs?: { in?: Value }) => Signal;
  /** sum = 0, in = 0, tolerance = 0.001 */ readonly Dconst: (inputs?: { sum?: Value; in?: Value; tolerance?: Value }) => Signal;
  /** n = 0, in = 0 */ readonly Ddup: (inputs?: { n?: Value; in?: Value }) => Signal;
  /** in = 0, decayTime = 1 */ readonly Decay: (inputs?: { in?: Value; decayTime?: Value }) => Signal;
  /** in = 0, attackTime = 0.01, decayTime = 1 */ readonly Decay2: (inputs?: { in?: Value; attackTime?: Value; decayTime?: Value }) => Signal;
  /** in = 0, rate = 44100, bits = 24 */ readonly Decimator: (inputs?: { in?: Value; rate?: Value; bits?: Value }) => Signal;
  /** numChannels, w = 0, x = 0, y = 0, orientation = 0.5 */ readonly DecodeB2: (inputs: { numChannels: number; w?: Value; x?: Value; y?: Value; orientation?: Value }) => Signal;
  /** bufnum = 0, in = 0, octave = 12 */ readonly DegreeToKey: (inputs?: { bufnum?: Value; in?: Value; octave?: Value }) => Signal;
  /** in = 0, x1 = 0 */ readonly Delay1: (inputs?: { in?: Value; x1?: Value }) => Signal;
  /** in = 0, x1 = 0, x2 = 0 */ readonly Delay2: (inputs?: { in?: Value; x1?: Value; x2?: Value }) => Signal;
  /** in = 0, maxdelaytime = 0.2, delaytime = 0.2 */ readonly DelayC: (inputs?: { in?: Value; maxdelaytime?: Value; delaytime?: Value }) => Signal;
  /** in = 0, maxdelaytime = 0.2, delaytime = 0.2 */ readonly DelayL: (inputs?: { in?: Value; maxdelaytime?: Value; delaytime?: Value }) => Signal;
  /** in = 0, maxdelaytime = 0.2, delaytime = 0.2 */ readonly DelayN: (inputs?: { in?: Value; maxdelaytime?: Value; delaytime?: Value }) => Signal;
  /** buffer = 0, phase = 0, delTime = 0, interp = 1 */ readonly DelTapRd: (inputs?: { buffer?: Value; phase?: Value; delTime?: Value; interp?: Value }) => Signal;
  /** buffer = 0, in = 0 */ readonly DelTapWr: (inputs?: { buffer?: Value; in?: Value }) => Signal;
  /** trig = 0, reset = 0, demandUGens… */ readonly Demand: (inputs: { trig?: Value; reset?: Value; demandUGens: Value }) => Signal;
  /** level = 0, dur = 0, shape = 1, curve = 0, gate = 1, reset = 1, levelScale = 1, levelBias = 0, timeScale = 1, doneAction = 0 */ readonly DemandEnvGen: (inputs?: { level?: Value; dur?: Value; shape?: Value; curve?: Value; gate?: Value; reset?: Value; levelScale?: Value; levelBias?: Value; timeScale?: Value; doneAction?: Value }) => Signal;
  /** bufnum = 0, in = 0 */ readonly DetectIndex: (inputs?: { bufnum?: Value; in?: Value }) => Signal;
  /** in = 0, amp = 0.0001, time = 0.1, doneAction = 0 */ readonly DetectSilence: (inputs?: { in?: Value; amp?: Value; time?: Value; doneAction?: Value }) => Signal;
  /** in = 0, freq = 1000, res = 0.1, inputgain = 1, type = 0, noiselevel = 0.0003 */ readonly DFM1: (inputs?: { in?: Value; freq?: Value; res?: Value; inputgain?: Value; type?: Value; noiselevel?: Value }) => Signal;
  /** length = Infinity, start = 1, grow = 2 */ readonly Dgeom: (inputs?: { length?: Value; start?: Value; grow?: Value }) => Signal;
  /** length = Infinity, lo = 0, hi = 1, step = 0.01 */ readonly Dibrown: (inputs?: { length?: Value; lo?: Value; hi?: Value; step?: Value }) => Signal;
  /** in = 0, probability = 0.5, multiplier = 0 */ readonly Disintegrator: (inputs?: { in?: Value; probability?: Value; multiplier?: Value }) => Signal;
  /** numChannels = 1, bufnum = 0, loop = 0 */ readonly DiskIn: (inputs?: { numChannels?: number; bufnum?: Value; loop?: Value }) => Signal;
  /** bufnum = 0, channels… */ readonly DiskOut: (inputs: { bufnum?: Value } & ({ channels: Value } | { channelsArray: Value })) => Signal;
  /** length = Infinity, lo = 0, hi = 1 */ readonly Diwhite: (inputs?: { length?: Value; lo?: Value; hi?: Value }) => Signal;
  /** src = 0 */ readonly Done: (inputs?: { src?: Value }) => Signal;
  /** in = 0, trigid = -1, run = 1, label = 'Dpoll' */ readonly Dpoll: (inputs?: { in?: Value; trigid?: Value; run?: Value; label?: string }) => Signal;
  /** repeats = 1, list… */ readonly Drand: (inputs: { repeats?: Value; list: Value }) => Signal;
  /** in = 0, reset = 0 */ readonly Dreset: (inputs?: { in?: Value; reset?: Value }) => Signal;
  /** repeats = 1, list… */ readonly Dseq: (inputs: { repeats?: Value; list: Value }) => Signal;
  /** repeats = 1, list… */ readonly Dser: (inputs: { repeats?: Value; list: Value }) => Signal;
  /** length = Infinity, start = 1, step = 1 */ readonly Dseries: (inputs?: { length?: Value; start?: Value; step?: Value }) => Signal;
  /** repeats = 1, list… */ readonly Dshuf: (inputs: { repeats?: Value; list: Value }) => Signal;
  /** n = 0, in = 0 */ readonly Dstutter: (inputs?: { n?: Value; in?: Value }) => Signal;
  /** index = 0, list… */ readonly Dswitch: (inputs: { index?: Value; list: Value }) => Signal;
  /** index = 0, list… */ readonly Dswitch1: (inputs: { index?: Value; list: Value }) => Signal;
  /** density = 0 */ readonly Dust: (inputs?: { density?: Value }) => Signal;
  /** density = 0 */ readonly Dust2: (inputs?: { density?: Value }) => Signal;
  /** dur = 1, reset = 0, doneAction = 0, level = 1 */ readonly Duty: (inputs?: { dur?: Value; reset?: Value; doneAction?: Value; level?: Value }) => Signal;
  /** length = Infinity, lo = 0, hi = 1 */ readonly Dwhite: (inputs?: { length?: Value; lo?: Value; hi?: Value }) => Signal;
  /** repeats = 1, list…, weights… */ readonly Dwrand: (inputs: { repeats?: Value; list: Value; weights: Value }) => Signal;
  /** repeats = 1, list… */ readonly Dxrand: (inputs: { repeats?: Value; list: Value }) => Signal;
  /** input, freqs…, amps… = 1, decays… = 1, freqscale = 1, freqoffset = 0, decayscale = 1 */ readonly DynKlank: (inputs: { input: Value; freqs: Value; amps?: Value; decays?: Value; freqscale?: Value; freqoffset?: Value; decayscale?: Value }) => Signal;
  /** gate = 1, levelScale = 1, levelBias = 0, timeScale = 1, doneAction = 0, envelope */ readonly EnvGen: (inputs: { gate?: Value; levelScale?: Value; levelBias?: Value; timeScale?: Value; doneAction?: Value; envelope: Envelope }) => Signal;
  /** lo = 0.01, hi = 1 */ readonly ExpRand: (inputs?: { lo?: Value; hi?: Value }) => Signal;
  /** freq = 22050, im = 1, fb = 0.1, a = 1.1, c = 0.5, xi = 0.1, yi = 0.1 */ readonly FBSineC: (inputs?: { freq?: Value; im?: Value; fb?: Value; a?: Value; c?: Value; xi?: Value; yi?: Value }) => Signal;
  /** freq = 22050, im = 1, fb = 0.1, a = 1.1, c = 0.5, xi = 0.1, yi = 0.1 */ readonly FBSineL: (inputs?: { freq?: Value; im?: Value; fb?: Value; a?: Value; c?: Value; xi?: Value; yi?: Value }) => Signal;
  /** freq = 22050, im = 1, fb = 0.1, a = 1.1, c = 0.5, xi = 0.1, yi = 0.1 */ readonly FBSineN: (inputs?: { freq?: Value; im?: Value; fb?: Value; a?: Value; c?: Value; xi?: Value; yi?: Value }) => Signal;
  /** buffer = a LocalBuf of `size`, in = 0, hop = 0.5, wintype = 0, active = 1, winsize = 0, size = 2048 */ readonly FFT: (inputs?: { buffer?: Value; in?: Value; hop?: Value; wintype?: Value; active?: Value; winsize?: Value; size?: number }) => Signal;
  /** buffer = 0, hop = 0.5, polar = 0 */ readonly FFTTrigger: (inputs?: { buffer?: Value; hop?: Value; polar?: Value }) => Signal;
  /** ctlMatrix…, modMatrix… = zeros */ readonly FM7: (inputs: { ctlMatrix: Value; modMatrix?: Value }) => Signal;
  /** in = 0, lo = 0, hi = 1 */ readonly Fold: (inputs?: { in?: Value; lo?: Value; hi?: Value }) => Signal;
  /** bufnum = 0, in = 0 */ readonly FoldIndex: (inputs?: { bufnum?: Value; in?: Value }) => Signal;
  /** fundfreq = 440, formfreq = 1760, bwfreq = 880 */ readonly Formant: (inputs?: { fundfreq?: Value; formfreq?: Value; bwfreq?: Value }) => Signal;
  /** in = 0, freq = 440, attacktime = 1, decaytime = 1 */ readonly Formlet: (inputs?: { in?: Value; freq?: Value; attacktime?: Value; decaytime?: Value }) => Signal;
  /** in = 0, a0 = 0, a1 = 0, b1 = 0 */ readonly FOS: (inputs?: { in?: Value; a0?: Value; a1?: Value; b1?: Value }) => Signal;
  /** trig = 0, id = 0 */ readonly Free: (inputs?: { trig?: Value; id?: Value }) => Signal;
  /** in = 0 */ readonly FreeSelf: (inputs?: { in?: Value }) => void;
  /** src = 0 */ readonly FreeSelfWhenDone: (inputs?: { src?: Value }) => Signal;
  /** in = 0, mix = 0.33, room = 0.5, damp = 0.5 */ readonly FreeVerb: (inputs?: { in?: Value; mix?: Value; room?: Value; damp?: Value }) => Signal;
  /** in = 0, in2 = 0, mix = 0.33, room = 0.5, damp = 0.5 */ readonly FreeVerb2: (inputs?: { in?: Value; in2?: Value; mix?: Value; room?: Value; damp?: Value }) => Signal;
  /** in = 0, freq = 0, phase = 0 */ readonly FreqShift: (inputs?: { in?: Value; freq?: Value; phase?: Value }) => Signal;
  /** freq = 440, iphase = 0 */ readonly FSinOsc: (inputs?: { freq?: Value; iphase?: Value }) => Signal;
  /** in = 0, trig = 0 */ readonly Gate: (inputs?: { in?: Value; trig?: Value }) => Signal;
  /** freq = 22050, xi = 1.2, yi = 2.1 */ readonly GbmanL: (inputs?: { freq?: Value; xi?: Value; yi?: Value }) => Signal;
  /** freq = 22050, xi = 1.2, yi = 2.1 */ readonly GbmanN: (inputs?: { freq?: Value; xi?: Value; yi?: Value }) => Signal;
  /** ampdist = 1, durdist = 1, adparam = 1, ddparam = 1, minfreq = 440, maxfreq = 660, ampscale = 0.5, durscale = 0.5, initCPs = 12, knum = initCPs */ readonly Gendy1: (inputs?: { ampdist?: Value; durdist?: Value; adparam?: Value; ddparam?: Value; minfreq?: Value; maxfreq?: Value; ampscale?: Value; durscale?: Value; initCPs?: Value; knum?: Value }) => Signal;
  /** ampdist = 1, durdist = 1, adparam = 1, ddparam = 1, minfreq = 440, maxfreq = 660, ampscale = 0.5, durscale = 0.5, initCPs = 12, knum = initCPs, a = 1.17, c = 0.31 */ readonly Gendy2: (inputs?: { ampdist?: Value; durdist?: Value; adparam?: Value; ddparam?: Value; minfreq?: Value; maxfreq?: Value; ampscale?: Value; durscale?: Value; initCPs?: Value; knum?: Value; a?: Value; c?: Value }) => Signal;
  /** ampdist = 1, durdist = 1, adparam = 1, ddparam = 1, freq = 440, ampscale = 0.5, durscale = 0.5, initCPs = 12, knum = initCPs */ readonly Gendy3: (inputs?: { ampdist?: Value; durdist?: Value; adparam?: Value; ddparam?: Value; freq?: Value; ampscale?: Value; durscale?: Value; initCPs?: Value; knum?: Value }) => Signal;
  /** numChannels = 1, trigger = 0, dur = 1, sndbuf = 0, rate = 1, pos = 0, interp = 2, pan = 0, envbufnum = -1, maxGrains = 512 */ readonly GrainBuf: (inputs?: { numChannels?: number; trigger?: Value; dur?: Value; sndbuf?: Value; rate?: Value; pos?: Value; interp?: Value; pan?: Value; envbufnum?: Value; maxGrains?: Value }) => Signal;
  /** numChannels = 1, trigger = 0, dur = 1, carfreq = 440, modfreq = 200, index = 1, pan = 0, envbufnum = -1, maxGrains = 512 */ readonly GrainFM: (inputs?: { numChannels?: number; trigger?: Value; dur?: Value; carfreq?: Value; modfreq?: Value; index?: Value; pan?: Value; envbufnum?: Value; maxGrains?: Value }) => Signal;
  /** numChannels = 1, trigger = 0, dur = 1, in = 0, pan = 0, envbufnum = -1, maxGrains = 512 */ readonly GrainIn: (inputs?: { numChannels?: number; trigger?: Value; dur?: Value; in?: Value; pan?: Value; envbufnum?: Value; maxGrains?: Value }) => Signal;
  /** numChannels = 1, trigger = 0, dur = 1, freq = 440, pan = 0, envbufnum = -1, maxGrains = 512 */ readonly GrainSin: (inputs?: { numChannels?: number; trigger?: Value; dur?: Value; freq?: Value; pan?: Value; envbufnum?: Value; maxGrains?: Value }) => Signal;
  readonly GrayNoise: () => Signal;
  /** in…, delayTime = 2, damp = 0, size = 1, diff = 0.707, feedback = 0.9, modDepth = 0.1, modFreq = 2 */ readonly Greyhole: (inputs: { in: Value; delayTime?: Value; damp?: Value; size?: Value; diff?: Value; feedback?: Value; modDepth?: Value; modFreq?: Value }) => Signal;
  /** in1 = 0, in2 = 0, damping = 0, delaytime = 2, diffusion = 0.5, feedback = 0.9, moddepth = 0.1, modfreq = 2, size = 1 */ readonly GreyholeRaw: (inputs?: { in1?: Value; in2?: Value; damping?: Value; delaytime?: Value; diffusion?: Value; feedback?: Value; moddepth?: Value; modfreq?: Value; size?: Value }) => Signal;
  /** in = 0, roomsize = 10, revtime = 3, damping = 0.5, inputbw = 0.5, spread = 15, drylevel = 1, earlyreflevel = 0.7, taillevel = 0.5, maxroomsize = 300 */ readonly GVerb: (inputs?: { in?: Value; roomsize?: Value; revtime?: Value; damping?: Value; inputbw?: Value; spread?: Value; drylevel?: Value; earlyreflevel?: Value; taillevel?: Value; maxroomsize?: Value }) => Signal;
  /** in = 0 */ readonly Hasher: (inputs?: { in?: Value }) => Signal;
  /** freq = 22050, a = 1.4, b = 0.3, x0 = 0, x1 = 0 */ readonly HenonC: (inputs?: { freq?: Value; a?: Value; b?: Value; x0?: Value; x1?: Value }) => Signal;
  /** freq = 22050, a = 1.4, b = 0.3, x0 = 0, x1 = 0 */ readonly HenonL: (inputs?: { freq?: Value; a?: Value; b?: Value; x0?: Value; x1?: Value }) => Signal;
  /** freq = 22050, a = 1.4, b = 0.3, x0 = 0, x1 = 0 */ readonly HenonN: (inputs?: { freq?: Value; a?: Value; b?: Value; x0?: Value; x1?: Value }) => Signal;
  /** in = 0 */ readonly Hilbert: (inputs?: { in?: Value }) => Signal;
  /** in = 0, freq = 440 */ readonly HPF: (inputs?: { in?: Value; freq?: Value }) => Signal;
  /** in = 0 */ readonly HPZ1: (inputs?: { in?: Value }) => Signal;
  /** in = 0 */ readonly HPZ2: (inputs?: { in?: Value }) => Signal;
  /** index = 0, offset = 0, envelope */ readonly IEnvGen: (inputs: { index?: Value; offset?: Value; envelope: Envelope }) => Signal;
  /** buffer = 0, wintype = 0, winsize = 0 */ readonly IFFT: (inputs?: { buffer?: Value; wintype?: Value; winsize?: Value }) => Signal;
  /** freq = 440, phase = 0 */ readonly Impulse: (inputs?: { freq?: Value; phase?: Value }) => Signal;
  /** numChannels = 1, bus = 0 */ readonly In: (inputs?: { numChannels?: number; bus?: Value }) => Signal;
  /** bufnum = 0, in = 0 */ readonly Index: (inputs?: { bufnum?: Value; in?: Value }) => Signal;
  /** bufnum = 0, in = 0 */ readonly IndexInBetween: (inputs?: { bufnum?: Value; in?: Value }) => Signal;
  /** bufnum = 0, in = 0 */ readonly IndexL: (inputs?: { bufnum?: Value; in?: Value }) => Signal;
  /** numChannels = 1, bus = 0 */ readonly InFeedback: (inputs?: { numChannels?: number; bus?: Value }) => Signal;
  /** in = 0, lo = 0, hi = 1 */ readonly InRange: (inputs?: { in?: Value; lo?: Value; hi?: Value }) => Signal;
  /** x = 0, y = 0, left = 0, top = 0, right = 1, bottom = 1 */ readonly InRect: (inputs?: { x?: Value; y?: Value; left?: Value; top?: Value; right?: Value; bottom?: Value }) => Signal;
  /** in = 0, coef = 1 */ readonly Integrator: (inputs?: { in?: Value; coef?: Value }) => Signal;
  /** numChannels = 1, bus = 0 */ readonly InTrig: (inputs?: { numChannels?: number; bus?: Value }) => Signal;
  /** lo = 0, hi = 127 */ readonly IRand: (inputs?: { lo?: Value; hi?: Value }) => Signal;
  /** in…, t60 = 1, damp = 0, size = 1, earlyDiff = 0.707, modDepth = 0.1, modFreq = 2, low = 1, mid = 1, high = 1, lowcut = 500, highcut = 2000 */ readonly JPverb: (inputs: { in: Value; t60?: Value; damp?: Value; size?: Value; earlyDiff?: Value; modDepth?: Value; modFreq?: Value; low?: Value; mid?: Value; high?: Value; lowcut?: Value; highcut?: Value }) => Signal;
  /** in1 = 0, in2 = 0, damp = 0, earlydiff = 0.707, highband = 2000, highx = 1, lowband = 500, lowx = 1, mdepth = 0.1, mfreq = 2, midx = 1, size = 1, t60 = 1 */ readonly JPverbRaw: (inputs?: { in1?: Value; in2?: Value; damp?: Value; earlydiff?: Value; highband?: Value; highx?: Value; lowband?: Value; lowx?: Value; mdepth?: Value; mfreq?: Value; midx?: Value; size?: Value; t60?: Value }) => Signal;
  /** in = 0 */ readonly K2A: (inputs?: { in?: Value }) => Signal;
  /** keycode = 0, minval = 0, maxval = 1, lag = 0.2 */ readonly KeyState: (inputs?: { keycode?: Value; minval?: Value; maxval?: Value; lag?: Value }) => Signal;
  /** chain = 0, keydecay = 2, chromaleak = 0.5 */ readonly KeyTrack: (inputs?: { chain?: Value; keydecay?: Value; chromaleak?: Value }) => Signal;
  /** freqscale = 1, freqoffset = 0, freqs…, amps… = 1, phases… = 0 */ readonly Klang: (inputs: { freqscale?: Value; freqoffset?: Value; freqs: Value; amps?: Value; phases?: Value }) => Signal;
  /** input = 0, freqscale = 1, freqoffset = 0, decayscale = 1, freqs…, amps… = 1, decays… = 1 */ readonly Klank: (inputs: { input?: Value; freqscale?: Value; freqoffset?: Value; decayscale?: Value; freqs: Value; amps?: Value; decays?: Value }) => Signal;
  /** in = 0, lagTime = 0.1 */ readonly Lag: (inputs?: { in?: Value; lagTime?: Value }) => Signal;
  /** in = 0, lagTime = 0.1 */ readonly Lag2: (inputs?: { in?: Value; lagTime?: Value }) => Signal;
  /** in = 0, lagTimeU = 0.1, lagTimeD = 0.1 */ readonly Lag2UD: (inputs?: { in?: Value; lagTimeU?: Value; lagTimeD?: Value }) => Signal;
  /** in = 0, lagTime = 0.1 */ readonly Lag3: (inputs?: { in?: Value; lagTime?: Value }) => Signal;
  /** in = 0, lagTimeU = 0.1, lagTimeD = 0.1 */ readonly Lag3UD: (inputs?: { in?: Value; lagTimeU?: Value; lagTimeD?: Value }) => Signal;
  /** numChannels = 1, bus = 0, lag = 0.1 */ readonly LagIn: (inputs?: { numChannels?: number; bus?: Value; lag?: Value }) => Signal;
  /** in = 0, lagTimeU = 0.1, lagTimeD = 0.1 */ readonly LagUD: (inputs?: { in?: Value; lagTimeU?: Value; lagTimeD?: Value }) => Signal;
  /** in = 0, diff = 0.01 */ readonly LastValue: (inputs?: { in?: Value; diff?: Value }) => Signal;
  /** in = 0, trig = 0 */ readonly Latch: (inputs?: { in?: Value; trig?: Value }) => Signal;
  /** freq = 22050, a = 1, b = 3, c = 0.5, d = 0.5, xi = 0.5, yi = 0.5 */ readonly LatoocarfianC: (inputs?: { freq?: Value; a?: Value; b?: Value; c?: Value; d?: Value; xi?: Value; yi?: Value }) => Signal;
  /** freq = 22050, a = 1, b = 3, c = 0.5, d = 0.5, xi = 0.5, yi = 0.5 */ readonly LatoocarfianL: (inputs?: { freq?: Value; a?: Value; b?: Value; c?: Value; d?: Value; xi?: Value; yi?: Value }) => Signal;
  /** freq = 22050, a = 1, b = 3, c = 0.5, d = 0.5, xi = 0.5, yi = 0.5 */ readonly LatoocarfianN: (inputs?: { freq?: Value; a?: Value; b?: Value; c?: Value; d?: Value; xi?: Value; yi?: Value }) => Signal;
  /** in = 0, coef = 0.995 */ readonly LeakDC: (inputs?: { in?: Value; coef?: Value }) => Signal;
  /** a = 0, b = 0 */ readonly LeastChange: (inputs?: { a?: Value; b?: Value }) => Signal;
  /** freq = 500 */ readonly LFClipNoise: (inputs?: { freq?: Value }) => Signal;
  /** freq = 440, iphase = 0 */ readonly LFCub: (inputs?: { freq?: Value; iphase?: Value }) => Signal;
  /** freq = 500 */ readonly LFDClipNoise: (inputs?: { freq?: Value }) => Signal;
  /** freq = 500 */ readonly LFDNoise0: (inputs?: { freq?: Value }) => Signal;
  /** freq = 500 */ readonly LFDNoise1: (inputs?: { freq?: Value }) => Signal;
  /** freq = 500 */ readonly LFDNoise3: (inputs?: { freq?: Value }) => Signal;
  /** duration = 1, width = 0.1, iphase = 0, loop = 1, doneAction = 0 */ readonly LFGauss: (inputs?: { duration?: Value; width?: Value; iphase?: Value; loop?: Value; doneAction?: Value }) => Signal;
  /** freq = 500 */ readonly LFNoise0: (inputs?: { freq?: Value }) => Signal;
  /** freq = 500 */ readonly LFNoise1: (inputs?: { freq?: Value }) => Signal;
  /** freq = 500 */ readonly LFNoise2: (inputs?: { freq?: Value }) => Signal;
  /** freq = 440, iphase = 0 */ readonly LFPar: (inputs?: { freq?: Value; iphase?: Value }) => Signal;
  /** freq = 440, iphase = 0, width = 0.5 */ readonly LFPulse: (inputs?: { freq?: Value; iphase?: Value; width?: Value }) => Signal;
  /** freq = 440, iphase = 0 */ readonly LFSaw: (inputs?: { freq?: Value; iphase?: Value }) => Signal;
  /** freq = 440, iphase = 0 */ readonly LFTri: (inputs?: { freq?: Value; iphase?: Value }) => Signal;
  /** in = 0, level = 1, dur = 0.01 */ readonly Limiter: (inputs?: { in?: Value; level?: Value; dur?: Value }) => Signal;
  /** freq = 22050, a = 1.1, c = 0.13, m = 1, xi = 0 */ readonly LinCongC: (inputs?: { freq?: Value; a?: Value; c?: Value; m?: Value; xi?: Value }) => Signal;
  /** freq = 22050, a = 1.1, c = 0.13, m = 1, xi = 0 */ readonly LinCongL: (inputs?: { freq?: Value; a?: Value; c?: Value; m?: Value; xi?: Value }) => Signal;
  /** freq = 22050, a = 1.1, c = 0.13, m = 1, xi = 0 */ readonly LinCongN: (inputs?: { freq?: Value; a?: Value; c?: Value; m?: Value; xi?: Value }) => Signal;
  /** start = 0, end = 1, dur = 1, doneAction = 0 */ readonly Line: (inputs?: { start?: Value; end?: Value; dur?: Value; doneAction?: Value }) => Signal;
  /** gate = 1, attackTime = 0.01, susLevel = 1, releaseTime = 1, doneAction = 0 */ readonly Linen: (inputs?: { gate?: Value; attackTime?: Value; susLevel?: Value; releaseTime?: Value; doneAction?: Value }) => Signal;
  /** in = 0, srclo = 0, srchi = 1, dstlo = 1, dsthi = 2 */ readonly LinExp: (inputs?: { in?: Value; srclo?: Value; srchi?: Value; dstlo?: Value; dsthi?: Value }) => Signal;
  /** in = 0, pos = 0, level = 1 */ readonly LinPan2: (inputs?: { in?: Value; pos?: Value; level?: Value }) => Signal;
  /** lo = 0, hi = 1, minmax = 0 */ readonly LinRand: (inputs?: { lo?: Value; hi?: Value; minmax?: Value }) => Signal;
  /** inA = 0, inB = 0, pan = 0 */ readonly LinXFade2: (inputs?: { inA?: Value; inB?: Value; pan?: Value }) => Signal;
  /** numChannels = 1, numFrames = 1 */ readonly LocalBuf: (inputs?: { numChannels?: Value; numFrames?: Value }) => Signal;
  /** numChannels = 1, default… = 0 */ readonly LocalIn: (inputs?: { numChannels?: number; default?: Value }) => Signal;
  /** channels… */ readonly LocalOut: (inputs: { channels: Value }) => void;
  /** chaosParam = 3, freq = 1000, init = 0.5 */ readonly Logistic: (inputs?: { chaosParam?: Value; freq?: Value; init?: Value }) => Signal;
  /** freq = 22050, s = 10, r = 28, b = 2.667, h = 0.05, xi = 0.1, yi = 0, zi = 0 */ readonly LorenzL: (inputs?: { freq?: Value; s?: Value; r?: Value; b?: Value; h?: Value; xi?: Value; yi?: Value; zi?: Value }) => Signal;
  /** chain = 0, smask = 0.25, tmask = 1 */ readonly Loudness: (inputs?: { chain?: Value; smask?: Value; tmask?: Value }) => Signal;
  /** in = 0, freq = 440 */ readonly LPF: (inputs?: { in?: Value; freq?: Value }) => Signal;
  /** in = 0 */ readonly LPZ1: (inputs?: { in?: Value }) => Signal;
  /** in = 0 */ readonly LPZ2: (inputs?: { in?: Value }) => Signal;
  /** in = 0, bits = 3 */ readonly MantissaMask: (inputs?: { in?: Value; bits?: Value }) => Signal;
  /** freq = 440, gate = 1, vel = 100, decay = 0.8, release = 0.8, hard = 0.8, velhard = 0.8, muffle = 0.8, velmuff = 0.8, velcurve = 0.8, stereo = 0.2, tune = 0.5, random = 0.1, stretch = 0.1, sustain = 0 */ readonly MdaPiano: (inputs?: { freq?: Value; gate?: Value; vel?: Value; decay?: Value; release?: Value; hard?: Value; velhard?: Value; muffle?: Value; velmuff?: Value; velcurve?: Value; stereo?: Value; tune?: Value; random?: Value; stretch?: Value; sustain?: Value }) => Signal;
  /** length = 3, in = 0 */ readonly Median: (inputs?: { length?: Value; in?: Value }) => Signal;
  /** excitation = 0, tension = 0.05, loss = 0.99999 */ readonly MembraneCircle: (inputs?: { excitation?: Value; tension?: Value; loss?: Value }) => Signal;
  /** excitation = 0, tension = 0.05, loss = 0.99999 */ readonly MembraneHexagon: (inputs?: { excitation?: Value; tension?: Value; loss?: Value }) => Signal;
  /** chain = 0, numcoeff = 13 */ readonly MFCC: (inputs?: { chain?: Value; numcoeff?: number }) => Signal;
  /** in = 0, freq = 440, rq = 1, db = 0 */ readonly MidEQ: (inputs?: { in?: Value; freq?: Value; rq?: Value; db?: Value }) => Signal;
  /** x = 0, y = 0, mod = 1 */ readonly ModDif: (inputs?: { x?: Value; y?: Value; mod?: Value }) => Signal;
  /** in = 0, freq = 100, gain = 2, reset = 0 */ readonly MoogFF: (inputs?: { in?: Value; freq?: Value; gain?: Value; reset?: Value }) => Signal;
  /** in = 0, ffreq = 440, res = 0 */ readonly MoogLadder: (inputs?: { in?: Value; ffreq?: Value; res?: Value }) => Signal;
  /** a = 0, b = 0 */ readonly MostChange: (inputs?: { a?: Value; b?: Value }) => Signal;
  /** minval = 0, maxval = 1, lag = 0.2 */ readonly MouseButton: (inputs?: { minval?: Value; maxval?: Value; lag?: Value }) => Signal;
  /** minval = 0, maxval = 1, warp = 0, lag = 0.2 */ readonly MouseX: (inputs?: { minval?: Value; maxval?: Value; warp?: Value; lag?: Value }) => Signal;
  /** minval = 0, maxval = 1, warp = 0, lag = 0.2 */ readonly MouseY: (inputs?: { minval?: Value; maxval?: Value; warp?: Value; lag?: Value }) => Signal;
  /** in = 0, mul = 1, add = 0 */ readonly MulAdd: (inputs?: { in?: Value; mul?: Value; add?: Value }) => Signal;
  readonly NodeID: () => Signal;
  /** in = 0, level = 1, dur = 0.01 */ readonly Normalizer: (inputs?: { in?: Value; level?: Value; dur?: Value }) => Signal;
  /** lo = 0, hi = 1, n = 0 */ readonly NRand: (inputs?: { lo?: Value; hi?: Value; n?: Value }) => Signal;
  readonly NumAudioBuses: () => Signal;
  readonly NumBuffers: () => Signal;
  readonly NumControlBuses: () => Signal;
  readonly NumInputBuses: () => Signal;
  readonly NumOutputBuses: () => Signal;
  readonly NumRunningSynths: () => Signal;
  /** bus = 0, channels… */ readonly OffsetOut: (inputs: { bus?: Value; channels: Value }) => void;
  /** in = 0, coef = 0.5 */ readonly OnePole: (inputs?: { in?: Value; coef?: Value }) => Signal;
  /** in = 0, coef = 0.5 */ readonly OneZero: (inputs?: { in?: Value; coef?: Value }) => Signal;
  /** chain = 0, threshold = 0.5, odftype = 3, relaxtime = 1, floor = 0.1, mingap = 10, medianspan = 11, whtype = 1, rawodf = 0 */ readonly Onsets: (inputs?: { chain?: Value; threshold?: Value; odftype?: Value; relaxtime?: Value; floor?: Value; mingap?: Value; medianspan?: Value; whtype?: Value; rawodf?: Value }) => Signal;
  /** bufnum = 0, freq = 440, phase = 0 */ readonly Osc: (inputs?: { bufnum?: Value; freq?: Value; phase?: Value }) => Signal;
  /** bufnum = 0, freq = 440, phase = 0 */ readonly OscN: (inputs?: { bufnum?: Value; freq?: Value; phase?: Value }) => Signal;
  /** bus = 0, channels… */ readonly Out: (inputs: { bus?: Value; channels: Value }) => void;
  /** chain = 0, bufsize, frombin = 0, zeroothers = 0, magsphases… */ readonly PackFFT: (inputs: { chain?: Value; bufsize: number; frombin?: number; zeroothers?: Value; magsphases: Value }) => Signal;
  /** in = 0, pos = 0, level = 1 */ readonly Pan2: (inputs?: { in?: Value; pos?: Value; level?: Value }) => Signal;
  /** in = 0, xpos = 0, ypos = 0, level = 1 */ readonly Pan4: (inputs?: { in?: Value; xpos?: Value; ypos?: Value; level?: Value }) => Signal;
  /** numChannels, in = 0, pos = 0, level = 1, width = 2, orientation = 0.5 */ readonly PanAz: (inputs: { numChannels: number; in?: Value; pos?: Value; level?: Value; width?: Value; orientation?: Value }) => Signal;
  /** in = 0, azimuth = 0, elevation = 0, gain = 1 */ readonly PanB: (inputs?: { in?: Value; azimuth?: Value; elevation?: Value; gain?: Value }) => Signal;
  /** in = 0, azimuth = 0, gain = 1 */ readonly PanB2: (inputs?: { in?: Value; azimuth?: Value; gain?: Value }) => Signal;
  /** in = 0, fftsize = 0, irbufnum = 0 */ readonly PartConv: (inputs?: { in?: Value; fftsize?: Value; irbufnum?: Value }) => Signal;
  /** gate = 0, id = 0 */ readonly Pause: (inputs?: { gate?: Value; id?: Value }) => Signal;
  /** in = 0 */ readonly PauseSelf: (inputs?: { in?: Value }) => void;
  /** src = 0 */ readonly PauseSelfWhenDone: (inputs?: { src?: Value }) => Signal;
  /** in = 0, trig = 0 */ readonly Peak: (inputs?: { in?: Value; trig?: Value }) => Signal;
  /** in = 0, decay = 0.999 */ readonly PeakFollower: (inputs?: { in?: Value; decay?: Value }) => Signal;
  /** trig = 0, rate = 1, start = 0, end = 1, resetPos = 0 */ readonly Phasor: (inputs?: { trig?: Value; rate?: Value; start?: Value; end?: Value; resetPos?: Value }) => Signal;
  readonly PinkNoise: () => Signal;
  /** in = 0, initFreq = 440, minFreq = 60, maxFreq = 4000, execFreq = 100, maxBinsPerOctave = 16, median = 1, ampThreshold = 0.01, peakThreshold = 0.5, downSample = 1, clar = 0 */ readonly Pitch: (inputs?: { in?: Value; initFreq?: Value; minFreq?: Value; maxFreq?: Value; execFreq?: Value; maxBinsPerOctave?: Value; median?: Value; ampThreshold?: Value; peakThreshold?: Value; downSample?: Value; clar?: Value }) => Signal;
  /** in = 0, windowSize = 0.2, pitchRatio = 1, pitchDispersion = 0, timeDispersion = 0 */ readonly PitchShift: (inputs?: { in?: Value; windowSize?: Value; pitchRatio?: Value; pitchDispersion?: Value; timeDispersion?: Value }) => Signal;
  /** numChannels = 1, bufnum = 0, rate = 1, trigger = 1, startPos = 0, loop = 0, doneAction = 0 */ readonly PlayBuf: (inputs?: { numChannels?: number; bufnum?: Value; rate?: Value; trigger?: Value; startPos?: Value; loop?: Value; doneAction?: Value }) => Signal;
  /** in = 0, trig = 1, maxdelaytime = 0.2, delaytime = 0.2, decaytime = 1, coef = 0.5 */ readonly Pluck: (inputs?: { in?: Value; trig?: Value; maxdelaytime?: Value; delaytime?: Value; decaytime?: Value; coef?: Value }) => Signal;
  /** carfreq, modfreq, pmindex = 0, modphase = 0 */ readonly PMOsc: (inputs: { carfreq: Value; modfreq: Value; pmindex?: Value; modphase?: Value }) => Signal;
  /** trig = 0, in = 0, trigid = -1, label = 'Poll' */ readonly Poll: (inputs?: { trig?: Value; in?: Value; trigid?: Value; label?: string }) => void;
  /** freq = 440, dur = 0.2, amp = 0.1 */ readonly PSinGrain: (inputs?: { freq?: Value; dur?: Value; amp?: Value }) => Signal;
  /** freq = 440, width = 0.5 */ readonly Pulse: (inputs?: { freq?: Value; width?: Value }) => Signal;
  /** trig = 0, reset = 0 */ readonly PulseCount: (inputs?: { trig?: Value; reset?: Value }) => Signal;
  /** trig = 0, div = 2, start = 0 */ readonly PulseDivider: (inputs?: { trig?: Value; div?: Value; start?: Value }) => Signal;
  /** bufferA = 0, bufferB = 0 */ readonly PV_Add: (inputs?: { bufferA?: Value; bufferB?: Value }) => Signal;
  /** buffer = 0, wipe = 0, width = 0.2, trig = 0 */ readonly PV_BinScramble: (inputs?: { buffer?: Value; wipe?: Value; width?: Value; trig?: Value }) => Signal;
  /** buffer = 0, stretch = 1, shift = 0, interp = 0 */ readonly PV_BinShift: (inputs?: { buffer?: Value; stretch?: Value; shift?: Value; interp?: Value }) => Signal;
  /** bufferA = 0, bufferB = 0, wipe = 0 */ readonly PV_BinWipe: (inputs?: { bufferA?: Value; bufferB?: Value; wipe?: Value }) => Signal;
  /** buffer = 0, wipe = 0 */ readonly PV_BrickWall: (inputs?: { buffer?: Value; wipe?: Value }) => Signal;
  /** buffer = 0, areal = 0, aimag = 0 */ readonly PV_ConformalMap: (inputs?: { buffer?: Value; areal?: Value; aimag?: Value }) => Signal;
  /** buffer = 0 */ readonly PV_Conj: (inputs?: { buffer?: Value }) => Signal;
  /** bufferA = 0, bufferB = 0 */ readonly PV_Copy: (inputs?: { bufferA?: Value; bufferB?: Value }) => Signal;
  /** bufferA = 0, bufferB = 0 */ readonly PV_CopyPhase: (inputs?: { bufferA?: Value; bufferB?: Value }) => Signal;
  /** buffer = 0, trig = 0 */ readonly PV_Diffuser: (inputs?: { buffer?: Value; trig?: Value }) => Signal;
  /** bufferA = 0, bufferB = 0 */ readonly PV_Div: (inputs?: { bufferA?: Value; bufferB?: Value }) => Signal;
  /** buffer = 0, freeze = 0 */ readonly PV_Freeze: (inputs?: { buffer?: Value; freeze?: Value }) => Signal;
  /** buffer = 0, proph = 0, propf = 0, threshold = 1, waittime = 0.04 */ readonly PV_HainsworthFoote: (inputs?: { buffer?: Value; proph?: Value; propf?: Value; threshold?: Value; waittime?: Value }) => Signal;
  /** buffer = 0, propsc = 0.25, prophfe = 0.25, prophfc = 0.25, propsf = 0.25, threshold = 1, waittime = 0.04 */ readonly PV_JensenAndersen: (inputs?: { buffer?: Value; propsc?: Value; prophfe?: Value; prophfc?: Value; propsf?: Value; threshold?: Value; waittime?: Value }) => Signal;
  /** buffer = 0, threshold = 0 */ readonly PV_LocalMax: (inputs?: { buffer?: Value; threshold?: Value }) => Signal;
  /** buffer = 0, threshold = 0 */ readonly PV_MagAbove: (inputs?: { buffer?: Value; threshold?: Value }) => Signal;
  /** buffer = 0, threshold = 0 */ readonly PV_MagBelow: (inputs?: { buffer?: Value; threshold?: Value }) => Signal;
  /** buffer = 0, threshold = 0 */ readonly PV_MagClip: (inputs?: { buffer?: Value; threshold?: Value }) => Signal;
  /** bufferA = 0, bufferB = 0, zeroed = 0.0001 */ readonly PV_MagDiv: (inputs?: { bufferA?: Value; bufferB?: Value; zeroed?: Value }) => Signal;
  /** buffer = 0, freeze = 0 */ readonly PV_MagFreeze: (inputs?: { buffer?: Value; freeze?: Value }) => Signal;
  /** bufferA = 0, bufferB = 0 */ readonly PV_MagMul: (inputs?: { bufferA?: Value; bufferB?: Value }) => Signal;
  /** buffer = 0 */ readonly PV_MagNoise: (inputs?: { buffer?: Value }) => Signal;
  /** buffer = 0, stretch = 1, shift = 0 */ readonly PV_MagShift: (inputs?: { buffer?: Value; stretch?: Value; shift?: Value }) => Signal;
  /** buffer = 0, bins = 0 */ readonly PV_MagSmear: (inputs?: { buffer?: Value; bins?: Value }) => Signal;
  /** buffer = 0 */ readonly PV_MagSquared: (inputs?: { buffer?: Value }) => Signal;
  /** bufferA = 0, bufferB = 0 */ readonly PV_Max: (inputs?: { bufferA?: Value; bufferB?: Value }) => Signal;
  /** bufferA = 0, bufferB = 0 */ readonly PV_Min: (inputs?: { bufferA?: Value; bufferB?: Value }) => Signal;
  /** bufferA = 0, bufferB = 0 */ readonly PV_Mul: (inputs?: { bufferA?: Value; bufferB?: Value }) => Signal;
  /** buffer = 0, shift = 0, integrate = 0 */ readonly PV_PhaseShift: (inputs?: { buffer?: Value; shift?: Value; integrate?: Value }) => Signal;
  /** buffer = 0 */ readonly PV_PhaseShift270: (inputs?: { buffer?: Value }) => Signal;
  /** buffer = 0 */ readonly PV_PhaseShift90: (inputs?: { buffer?: Value }) => Signal;
  /** buffer = 0, wipe = 0, trig = 0 */ readonly PV_RandComb: (inputs?: { buffer?: Value; wipe?: Value; trig?: Value }) => Signal;
  /** bufferA = 0, bufferB = 0, wipe = 0, trig = 0 */ readonly PV_RandWipe: (inputs?: { bufferA?: Value; bufferB?: Value; wipe?: Value; trig?: Value }) => Signal;
  /** buffer = 0, numTeeth = 0, phase = 0, width = 0.5 */ readonly PV_RectComb: (inputs?: { buffer?: Value; numTeeth?: Value; phase?: Value; width?: Value }) => Signal;
  /** bufferA = 0, bufferB = 0, numTeeth = 0, phase = 0, width = 0.5 */ readonly PV_RectComb2: (inputs?: { bufferA?: Value; bufferB?: Value; numTeeth?: Value; phase?: Value; width?: Value }) => Signal;
  /** buffer = 0, numPartials = 8, ratio = 2, strength = 0.1 */ readonly PV_SpectralEnhance: (inputs?: { buffer?: Value; numPartials?: Value; ratio?: Value; strength?: Value }) => Signal;
  /** freq = 22050, a = 1, b = -1, c = -0.75, xi = 0 */ readonly QuadC: (inputs?: { freq?: Value; a?: Value; b?: Value; c?: Value; xi?: Value }) => Signal;
  /** freq = 22050, a = 1, b = -1, c = -0.75, xi = 0 */ readonly QuadL: (inputs?: { freq?: Value; a?: Value; b?: Value; c?: Value; xi?: Value }) => Signal;
  /** freq = 22050, a = 1, b = -1, c = -0.75, xi = 0 */ readonly QuadN: (inputs?: { freq?: Value; a?: Value; b?: Value; c?: Value; xi?: Value }) => Signal;
  readonly RadiansPerSample: () => Signal;
  /** in = 0, lagTime = 0.1 */ readonly Ramp: (inputs?: { in?: Value; lagTime?: Value }) => Signal;
  /** lo = 0, hi = 1 */ readonly Rand: (inputs?: { lo?: Value; hi?: Value }) => Signal;
  /** id = 0 */ readonly RandID: (inputs?: { id?: Value }) => Signal;
  /** trig = 0, seed = 56789 */ readonly RandSeed: (inputs?: { trig?: Value; seed?: Value }) => Signal;
  /** bufnum = 0, offset = 0, recLevel = 1, preLevel = 0, run = 1, loop = 1, trigger = 1, doneAction = 0, channels… */ readonly RecordBuf: (inputs: { bufnum?: Value; offset?: Value; recLevel?: Value; preLevel?: Value; run?: Value; loop?: Value; trigger?: Value; doneAction?: Value } & ({ channels: Value } | { inputArray: Value })) => Signal;
  /** bus = 0, channels… */ readonly ReplaceOut: (inputs: { bus?: Value; channels: Value }) => void;
  /** in = 0, freq = 440, bwr = 1 */ readonly Resonz: (inputs?: { in?: Value; freq?: Value; bwr?: Value }) => Signal;
  /** in = 0, freq = 440, rq = 1 */ readonly RHPF: (inputs?: { in?: Value; freq?: Value; rq?: Value }) => Signal;
  /** in = 0, freq = 440, decaytime = 1 */ readonly Ringz: (inputs?: { in?: Value; freq?: Value; decaytime?: Value }) => Signal;
  /** in = 0, freq = 440, rq = 1 */ readonly RLPF: (inputs?: { in?: Value; freq?: Value; rq?: Value }) => Signal;
  /** x = 0, y = 0, pos = 0 */ readonly Rotate2: (inputs?: { x?: Value; y?: Value; pos?: Value }) => Signal;
  /** in = 0, trig = 0 */ readonly RunningMax: (inputs?: { in?: Value; trig?: Value }) => Signal;
  /** in = 0, trig = 0 */ readonly RunningMin: (inputs?: { in?: Value; trig?: Value }) => Signal;
  /** in = 0, numsamp = 40 */ readonly RunningSum: (inputs?: { in?: Value; numsamp?: Value }) => Signal;
  readonly SampleDur: () => Signal;
  readonly SampleRate: () => Signal;
  /** in = 0, replace = 0 */ readonly Sanitize: (inputs?: { in?: Value; replace?: Value }) => Signal;
  /** freq = 440 */ readonly Saw: (inputs?: { freq?: Value }) => Signal;
  /** freq = 440, iphase = 0 */ readonly SawDPW: (inputs?: { freq?: Value; iphase?: Value }) => Signal;
  /** in = 0, lo = 0, hi = 1 */ readonly Schmidt: (inputs?: { in?: Value; lo?: Value; hi?: Value }) => Signal;
  /** bufnum = 0, channels… */ readonly ScopeOut: (inputs: { bufnum?: Value; channels: Value }) => void;
  /** scopeNum = 0, maxFrames = 4096, scopeFrames = 4096, channels… */ readonly ScopeOut2: (inputs: { scopeNum?: Value; maxFrames?: Value; scopeFrames?: Value; channels: Value }) => void;
  /** which = 0, array… */ readonly Select: (inputs: { which?: Value; array: Value }) => Signal;
  /** which = 0, array… */ readonly SelectX: (inputs: { which?: Value; array: Value }) => Signal;
  /** replyRate = 20, peakLag = 3, replyID = -1, address = '/reply', channels… */ readonly SendPeakRMS: (inputs: { replyRate?: Value; peakLag?: Value; replyID?: Value; address?: string; channels: Value }) => void;
  /** trig = 0, replyID = -1, address = '/reply', values… = none */ readonly SendReply: (inputs?: { trig?: Value; replyID?: Value; address?: string; values?: Value }) => void;
  /** in = 0, id = 0, value = 0 */ readonly SendTrig: (inputs?: { in?: Value; id?: Value; value?: Value }) => void;
  /** buf = 0, offset = 0, values… */ readonly SetBuf: (inputs: { buf?: Value; offset?: Value; values: Value }) => Signal;
  /** trig = 0, reset = 0 */ readonly SetResetFF: (inputs?: { trig?: Value; reset?: Value }) => Signal;
  /** bufnum = 0, in = 0 */ readonly Shaper: (inputs?: { bufnum?: Value; in?: Value }) => Signal;
  /** numChannels = 1, bus = 0 */ readonly SharedIn: (inputs?: { numChannels?: number; bus?: Value }) => Signal;
  /** bus = 0, channels… */ readonly SharedOut: (inputs: { bus?: Value; channels: Value }) => void;
  /** freq = 440, phase = 0 */ readonly SinOsc: (inputs?: { freq?: Value; phase?: Value }) => Signal;
  /** freq = 440, feedback = 0 */ readonly SinOscFB: (inputs?: { freq?: Value; feedback?: Value }) => Signal;
  /** in = 0, up = 1, dn = 1 */ readonly Slew: (inputs?: { in?: Value; up?: Value; dn?: Value }) => Signal;
  /** in = 0 */ readonly Slope: (inputs?: { in?: Value }) => Signal;
  /** in = 0, a0 = 0, a1 = 0, a2 = 0, b1 = 0, b2 = 0 */ readonly SOS: (inputs?: { in?: Value; a0?: Value; a1?: Value; a2?: Value; b1?: Value; b2?: Value }) => Signal;
  /** bus = 0 */ readonly SoundIn: (inputs?: { bus?: Value }) => Signal;
  /** buffer = 0 */ readonly SpecCentroid: (inputs?: { buffer?: Value }) => Signal;
  /** buffer = 0 */ readonly SpecFlatness: (inputs?: { buffer?: Value }) => Signal;
  /** buffer = 0, fraction = 0.5, interpolate = 0, binout = 0 */ readonly SpecPcile: (inputs?: { buffer?: Value; fraction?: Value; interpolate?: Value; binout?: Value }) => Signal;
  /** in = 0, spring = 1, damp = 0 */ readonly Spring: (inputs?: { in?: Value; spring?: Value; damp?: Value }) => Signal;
  /** in = 0, pitchratio = 2, zcperchunk = 1, memlen = 0.1 */ readonly Squiz: (inputs?: { in?: Value; pitchratio?: Value; zcperchunk?: Value; memlen?: Value }) => Signal;
  /** freq = 22050, k = 1, xi = 0.5, yi = 0 */ readonly StandardL: (inputs?: { freq?: Value; k?: Value; xi?: Value; yi?: Value }) => Signal;
  /** freq = 22050, k = 1, xi = 0.5, yi = 0 */ readonly StandardN: (inputs?: { freq?: Value; k?: Value; xi?: Value; yi?: Value }) => Signal;
  /** trig = 0, reset = 0, min = 0, max = 7, step = 1, resetval = min */ readonly Stepper: (inputs?: { trig?: Value; reset?: Value; min?: Value; max?: Value; step?: Value; resetval?: Value }) => Signal;
  /** in = 0, kernelL = 0, kernelR = 0, trigger = 0, framesize = 2048, crossfade = 1 */ readonly StereoConvolution2L: (inputs?: { in?: Value; kernelL?: Value; kernelR?: Value; trigger?: Value; framesize?: Value; crossfade?: Value }) => Signal;
  readonly SubsampleOffset: () => Signal;
  /** in0 = 0, in1 = 0, in2 = 0 */ readonly Sum3: (inputs?: { in0?: Value; in1?: Value; in2?: Value }) => Signal;
  /** in0 = 0, in1 = 0, in2 = 0, in3 = 0 */ readonly Sum4: (inputs?: { in0?: Value; in1?: Value; in2?: Value; in3?: Value }) => Signal;
  /** trig = 0, rate = 1 */ readonly Sweep: (inputs?: { trig?: Value; rate?: Value }) => Signal;
  /** in = 0, drylevel = 1, wetlevel = 1, delaytime = 1, delayfactor = 0.7, maxdelaytime = 20 */ readonly SwitchDelay: (inputs?: { in?: Value; drylevel?: Value; wetlevel?: Value; delaytime?: Value; delayfactor?: Value; maxdelaytime?: Value }) => Signal;
  /** syncFreq = 440, sawFreq = 440 */ readonly SyncSaw: (inputs?: { syncFreq?: Value; sawFreq?: Value }) => Signal;
  /** in = 0, offset = 0 */ readonly T2A: (inputs?: { in?: Value; offset?: Value }) => Signal;
  /** in = 0 */ readonly T2K: (inputs?: { in?: Value }) => Signal;
  /** in = 0, g = 10, damp = 0, friction = 0.01 */ readonly TBall: (inputs?: { in?: Value; g?: Value; damp?: Value; friction?: Value }) => Signal;
  /** in = 0, dur = 0.1 */ readonly TDelay: (inputs?: { in?: Value; dur?: Value }) => Signal;
  /** dur = 1, reset = 0, doneAction = 0, level = 1, gapFirst = 0 */ readonly TDuty: (inputs?: { dur?: Value; reset?: Value; doneAction?: Value; level?: Value; gapFirst?: Value }) => Signal;
  /** lo = 0.01, hi = 1, trig = 0 */ readonly TExpRand: (inputs?: { lo?: Value; hi?: Value; trig?: Value }) => Signal;
  /** numChannels = 1, trigger = 0, bufnum = 0, rate = 1, centerPos = 0, dur = 0.1, pan = 0, amp = 0.1, interp = 4 */ readonly TGrains: (inputs?: { numChannels?: number; trigger?: Value; bufnum?: Value; rate?: Value; centerPos?: Value; dur?: Value; pan?: Value; amp?: Value; interp?: Value }) => Signal;
  /** trig = 0 */ readonly Timer: (inputs?: { trig?: Value }) => Signal;
  /** lo = 0, hi = 127, trig = 0 */ readonly TIRand: (inputs?: { lo?: Value; hi?: Value; trig?: Value }) => Signal;
  /** trig = 0 */ readonly ToggleFF: (inputs?: { trig?: Value }) => Signal;
  /** lo = 0, hi = 1, trig = 0 */ readonly TRand: (inputs?: { lo?: Value; hi?: Value; trig?: Value }) => Signal;
  /** in = 0, dur = 0.1 */ readonly Trig: (inputs?: { in?: Value; dur?: Value }) => Signal;
  /** in = 0, dur = 0.1 */ readonly Trig1: (inputs?: { in?: Value; dur?: Value }) => Signal;
  /** in = 0, normalize = 0, array… */ readonly TWindex: (inputs: { in?: Value; normalize?: Value; array: Value }) => Signal;
  /** in = 0, freq = 440, radius = 0.8 */ readonly TwoPole: (inputs?: { in?: Value; freq?: Value; radius?: Value }) => Signal;
  /** in = 0, freq = 440, radius = 0.8 */ readonly TwoZero: (inputs?: { in?: Value; freq?: Value; radius?: Value }) => Signal;
  /** chain = 0, bufsize = 0, binindex = 0, whichmeasure = 0 */ readonly Unpack1FFT: (inputs?: { chain?: Value; bufsize?: Value; binindex?: Value; whichmeasure?: Value }) => Signal;
  /** in = 0, time = 0.1, start = in */ readonly VarLag: (inputs?: { in?: Value; time?: Value; start?: Value }) => Signal;
  /** freq = 440, iphase = 0, width = 0.5 */ readonly VarSaw: (inputs?: { freq?: Value; iphase?: Value; width?: Value }) => Signal;
  /** numChannels = 1, bufnum = 0, rate = 1, loop = 0, sendID = 0 */ readonly VDiskIn: (inputs?: { numChannels?: number; bufnum?: Value; rate?: Value; loop?: Value; sendID?: Value }) => Signal;
  /** freq = 440, rate = 6, depth = 0.02, delay = 0, onset = 0, rateVariation = 0.04, depthVariation = 0.1, iphase = 0, trig = 0 */ readonly Vibrato: (inputs?: { freq?: Value; rate?: Value; depth?: Value; delay?: Value; onset?: Value; rateVariation?: Value; depthVariation?: Value; iphase?: Value; trig?: Value }) => Signal;
  /** bufpos = 0, freq = 440, phase = 0 */ readonly VOsc: (inputs?: { bufpos?: Value; freq?: Value; phase?: Value }) => Signal;
  /** bufpos = 0, freq1 = 110, freq2 = 220, freq3 = 440 */ readonly VOsc3: (inputs?: { bufpos?: Value; freq1?: Value; freq2?: Value; freq3?: Value }) => Signal;
  /** numChannels = 1, bufnum = 0, pointer = 0, freqScale = 1, windowSize = 0.2, envbufnum = -1, overlaps = 8, windowRandRatio = 0, interp = 1 */ readonly Warp1: (inputs?: { numChannels?: number; bufnum?: Value; pointer?: Value; freqScale?: Value; windowSize?: Value; envbufnum?: Value; overlaps?: Value; windowRandRatio?: Value; interp?: Value }) => Signal;
  /** in = 0, drop = 20, outof = 40, mode = 1 */ readonly WaveLoss: (inputs?: { in?: Value; drop?: Value; outof?: Value; mode?: Value }) => Signal;
  readonly WhiteNoise: () => Signal;
  /** in = 0, lo = 0, hi = 1 */ readonly Wrap: (inputs?: { in?: Value; lo?: Value; hi?: Value }) => Signal;
  /** bufnum = 0, in = 0 */ readonly WrapIndex: (inputs?: { bufnum?: Value; in?: Value }) => Signal;
  /** inA = 0, inB = 0, pan = 0, level = 1 */ readonly XFade2: (inputs?: { inA?: Value; inB?: Value; pan?: Value; level?: Value }) => Signal;
  /** start = 1, end = 2, dur = 1, doneAction = 0 */ readonly XLine: (inputs?: { start?: Value; end?: Value; dur?: Value; doneAction?: Value }) => Signal;
  /** bus = 0, xfade = 0, channels… */ readonly XOut: (inputs: { bus?: Value; xfade?: Value; channels: Value }) => void;
  /** in = 0 */ readonly ZeroCrossing: (inputs?: { in?: Value }) => Signal;
}

export interface AudioUGens extends Pick<UGens,
  'AllpassC' | 'AllpassL' | 'AllpassN' | 'AmpComp' | 'AmpCompA' | 'Amplitude' | 'APF' | 'AY' | 'Balance2' | 'Ball'
  | 'BAllPass' | 'BBandPass' | 'BBandStop' | 'BHiPass' | 'BHiPass4' | 'BHiShelf' | 'BiPanB2' | 'Blip' | 'BLowPass'
  | 'BLowPass4' | 'BLowShelf' | 'BMoog' | 'BPeakEQ' | 'BPF' | 'BPZ2' | 'BRF' | 'BrownNoise' | 'BRZ2' | 'BufAllpassC'
  | 'BufAllpassL' | 'BufAllpassN' | 'BufCombC' | 'BufCombL' | 'BufCombN' | 'BufDelayC' | 'BufDelayL' | 'BufDelayN'
  | 'BufRd' | 'BufWr' | 'Changed' | 'CheckBadValues' | 'Clip' | 'ClipNoise' | 'CoinGate' | 'CombC' | 'CombL'
  | 'CombN' | 'Compander' | 'Convolution' | 'Convolution2' | 'Convolution2L' | 'Convolution3' | 'COsc' | 'Crackle'
  | 'CrossoverDistortion' | 'CuspL' | 'CuspN' | 'DC' | 'Decay' | 'Decay2' | 'Decimator' | 'DecodeB2' | 'DegreeToKey'
  | 'Delay1' | 'Delay2' | 'DelayC' | 'DelayL' | 'DelayN' | 'DelTapRd' | 'DelTapWr' | 'Demand' | 'DemandEnvGen'
  | 'DetectIndex' | 'DetectSilence' | 'DFM1' | 'Disintegrator' | 'DiskIn' | 'DiskOut' | 'Dust' | 'Dust2' | 'Duty'
  | 'DynKlank' | 'EnvGen' | 'FBSineC' | 'FBSineL' | 'FBSineN' | 'FM7' | 'Fold' | 'FoldIndex' | 'Formant' | 'Formlet'
  | 'FOS' | 'FreeVerb' | 'FreeVerb2' | 'FreqShift' | 'FSinOsc' | 'Gate' | 'GbmanL' | 'GbmanN' | 'Gendy1' | 'Gendy2'
  | 'Gendy3' | 'GrainBuf' | 'GrainFM' | 'GrainIn' | 'GrainSin' | 'GrayNoise' | 'Greyhole' | 'GreyholeRaw' | 'GVerb'
  | 'Hasher' | 'HenonC' | 'HenonL' | 'HenonN' | 'Hilbert' | 'HPF' | 'HPZ1' | 'HPZ2' | 'IEnvGen' | 'IFFT' | 'Impulse'
  | 'In' | 'Index' | 'IndexInBetween' | 'IndexL' | 'InFeedback' | 'InRange' | 'InRect' | 'Integrator' | 'JPverb'
  | 'JPverbRaw' | 'K2A' | 'Klang' | 'Klank' | 'Lag' | 'Lag2' | 'Lag2UD' | 'Lag3' | 'Lag3UD' | 'LagUD' | 'LastValue'
  | 'Latch' | 'LatoocarfianC' | 'LatoocarfianL' | 'LatoocarfianN' | 'LeakDC' | 'LeastChange' | 'LFClipNoise'
  | 'LFCub' | 'LFDClipNoise' | 'LFDNoise0' | 'LFDNoise1' | 'LFDNoise3' | 'LFGauss' | 'LFNoise0' | 'LFNoise1'
  | 'LFNoise2' | 'LFPar' | 'LFPulse' | 'LFSaw' | 'LFTri' | 'Limiter' | 'LinCongC' | 'LinCongL' | 'LinCongN' | 'Line'
  | 'LinExp' | 'LinPan2' | 'LinXFade2' | 'LocalIn' | 'LocalOut' | 'Logistic' | 'LorenzL' | 'LPF' | 'LPZ1' | 'LPZ2'
  | 'MantissaMask' | 'MdaPiano' | 'Median' | 'MembraneCircle' | 'MembraneHexagon' | 'MidEQ' | 'ModDif' | 'MoogFF'
  | 'MoogLadder' | 'MostChange' | 'MulAdd' | 'Normalizer' | 'OffsetOut' | 'OnePole' | 'OneZero' | 'Osc' | 'OscN'
  | 'Out' | 'Pan2' | 'Pan4' | 'PanAz' | 'PanB' | 'PanB2' | 'PartConv' | 'Peak' | 'PeakFollower' | 'Phasor'
  | 'PinkNoise' | 'PitchShift' | 'PlayBuf' | 'Pluck' | 'PMOsc' | 'Poll' | 'PSinGrain' | 'Pulse' | 'PulseCount'
  | 'PulseDivider' | 'PV_HainsworthFoote' | 'PV_JensenAndersen' | 'QuadC' | 'QuadL' | 'QuadN' | 'Ramp' | 'RandSeed'
  | 'RecordBuf' | 'ReplaceOut' | 'Resonz' | 'RHPF' | 'Ringz' | 'RLPF' | 'Rotate2' | 'RunningMax' | 'RunningMin'
  | 'RunningSum' | 'Sanitize' | 'Saw' | 'SawDPW' | 'Schmidt' | 'ScopeOut' | 'ScopeOut2' | 'Select' | 'SelectX'
  | 'SendPeakRMS' | 'SendReply' | 'SendTrig' | 'SetResetFF' | 'Shaper' | 'SinOsc' | 'SinOscFB' | 'Slew' | 'Slope'
  | 'SOS' | 'SoundIn' | 'Spring' | 'Squiz' | 'StandardL' | 'StandardN' | 'Stepper' | 'StereoConvolution2L' | 'Sum3'
  | 'Sum4' | 'Sweep' | 'SwitchDelay' | 'SyncSaw' | 'T2A' | 'TBall' | 'TDelay' | 'TDuty' | 'TExpRand' | 'TGrains'
  | 'Timer' | 'TIRand' | 'ToggleFF' | 'TRand' | 'Trig' | 'Trig1' | 'TWindex' | 'TwoPole' | 'TwoZero' | 'VarLag'
  | 'VarSaw' | 'VDiskIn' | 'Vibrato' | 'VOsc' | 'VOsc3' | 'Warp1' | 'WaveLoss' | 'WhiteNoise' | 'Wrap' | 'WrapIndex'
  | 'XFade2' | 'XLine' | 'XOut' | 'ZeroCrossing'
> {}

export interface ControlUGens extends Pick<UGens,
  'A2K' | 'AllpassC' | 'AllpassL' | 'AllpassN' | 'AmpComp' | 'AmpCompA' | 'Amplitude' | 'APF' | 'Balance2' | 'Ball'
  | 'BeatTrack' | 'BeatTrack2' | 'BiPanB2' | 'Blip' | 'BPF' | 'BPZ2' | 'BRF' | 'BrownNoise' | 'BRZ2' | 'BufChannels'
  | 'BufDelayC' | 'BufDelayL' | 'BufDelayN' | 'BufDur' | 'BufFrames' | 'BufRateScale' | 'BufRd' | 'BufSampleRate'
  | 'BufSamples' | 'BufWr' | 'Changed' | 'CheckBadValues' | 'Clip' | 'ClipNoise' | 'CoinGate' | 'CombC' | 'CombL'
  | 'CombN' | 'Convolution3' | 'COsc' | 'Crackle' | 'DC' | 'Decay' | 'Decay2' | 'DecodeB2' | 'DegreeToKey'
  | 'Delay1' | 'Delay2' | 'DelayC' | 'DelayL' | 'DelayN' | 'DelTapRd' | 'DelTapWr' | 'Demand' | 'DemandEnvGen'
  | 'DetectIndex' | 'DetectSilence' | 'Done' | 'Dust' | 'Dust2' | 'Duty' | 'DynKlank' | 'EnvGen' | 'FFT'
  | 'FFTTrigger' | 'Fold' | 'FoldIndex' | 'Formlet' | 'FOS' | 'Free' | 'FreeSelf' | 'FreeSelfWhenDone' | 'FSinOsc'
  | 'Gate' | 'Gendy1' | 'Gendy2' | 'Gendy3' | 'GrayNoise' | 'Hasher' | 'HPF' | 'HPZ1' | 'HPZ2' | 'IEnvGen' | 'IFFT'
  | 'Impulse' | 'In' | 'Index' | 'IndexInBetween' | 'IndexL' | 'InRange' | 'InRect' | 'Integrator' | 'InTrig'
  | 'JPverbRaw' | 'KeyState' | 'KeyTrack' | 'Lag' | 'Lag2' | 'Lag2UD' | 'Lag3' | 'Lag3UD' | 'LagIn' | 'LagUD'
  | 'LastValue' | 'Latch' | 'LeakDC' | 'LeastChange' | 'LFClipNoise' | 'LFCub' | 'LFDClipNoise' | 'LFDNoise0'
  | 'LFDNoise1' | 'LFDNoise3' | 'LFGauss' | 'LFNoise0' | 'LFNoise1' | 'LFNoise2' | 'LFPar' | 'LFPulse' | 'LFSaw'
  | 'LFTri' | 'Line' | 'Linen' | 'LinExp' | 'LinPan2' | 'LinXFade2' | 'LocalIn' | 'LocalOut' | 'Logistic'
  | 'Loudness' | 'LPF' | 'LPZ1' | 'LPZ2' | 'MantissaMask' | 'Median' | 'MFCC' | 'MidEQ' | 'ModDif' | 'MoogFF'
  | 'MoogLadder' | 'MostChange' | 'MouseButton' | 'MouseX' | 'MouseY' | 'MulAdd' | 'NumRunningSynths' | 'OnePole'
  | 'OneZero' | 'Onsets' | 'Osc' | 'OscN' | 'Out' | 'PackFFT' | 'Pan2' | 'Pan4' | 'PanAz' | 'PanB' | 'PanB2'
  | 'Pause' | 'PauseSelf' | 'PauseSelfWhenDone' | 'Peak' | 'PeakFollower' | 'Phasor' | 'PinkNoise' | 'Pitch'
  | 'PlayBuf' | 'PMOsc' | 'Poll' | 'Pulse' | 'PulseCount' | 'PulseDivider' | 'PV_Add' | 'PV_BinScramble'
  | 'PV_BinShift' | 'PV_BinWipe' | 'PV_BrickWall' | 'PV_ConformalMap' | 'PV_Conj' | 'PV_Copy' | 'PV_CopyPhase'
  | 'PV_Diffuser' | 'PV_Div' | 'PV_Freeze' | 'PV_LocalMax' | 'PV_MagAbove' | 'PV_MagBelow' | 'PV_MagClip'
  | 'PV_MagDiv' | 'PV_MagFreeze' | 'PV_MagMul' | 'PV_MagNoise' | 'PV_MagShift' | 'PV_MagSmear' | 'PV_MagSquared'
  | 'PV_Max' | 'PV_Min' | 'PV_Mul' | 'PV_PhaseShift' | 'PV_PhaseShift270' | 'PV_PhaseShift90' | 'PV_RandComb'
  | 'PV_RandWipe' | 'PV_RectComb' | 'PV_RectComb2' | 'PV_SpectralEnhance' | 'Ramp' | 'RandID' | 'RandSeed'
  | 'RecordBuf' | 'ReplaceOut' | 'Resonz' | 'RHPF' | 'Ringz' | 'RLPF' | 'Rotate2' | 'RunningMax' | 'RunningMin'
  | 'RunningSum' | 'Sanitize' | 'Saw' | 'SawDPW' | 'Schmidt' | 'ScopeOut' | 'ScopeOut2' | 'Select' | 'SelectX'
  | 'SendPeakRMS' | 'SendReply' | 'SendTrig' | 'SetResetFF' | 'Shaper' | 'SharedIn' | 'SharedOut' | 'SinOsc'
  | 'SinOscFB' | 'Slew' | 'Slope' | 'SOS' | 'SpecCentroid' | 'SpecFlatness' | 'SpecPcile' | 'Spring' | 'Squiz'
  | 'Stepper' | 'Sum3' | 'Sum4' | 'Sweep' | 'SyncSaw' | 'T2K' | 'TBall' | 'TDelay' | 'TDuty' | 'TExpRand' | 'Timer'
  | 'TIRand' | 'ToggleFF' | 'TRand' | 'Trig' | 'Trig1' | 'TWindex' | 'TwoPole' | 'TwoZero' | 'VarLag' | 'VarSaw'
  | 'Vibrato' | 'VOsc' | 'VOsc3' | 'WaveLoss' | 'WhiteNoise' | 'Wrap' | 'WrapIndex' | 'XFade2' | 'XLine' | 'XOut'
  | 'ZeroCrossing'
> {}

export interface InitUGens extends Pick<UGens,
  'AmpComp' | 'AmpCompA' | 'BlockSize' | 'BufChannels' | 'BufDur' | 'BufFrames' | 'BufRateScale' | 'BufSampleRate'
  | 'BufSamples' | 'ClearBuf' | 'Clip' | 'ControlDur' | 'ControlRate' | 'ExpRand' | 'Fold' | 'InRange' | 'IRand'
  | 'LinExp' | 'LinRand' | 'LocalBuf' | 'ModDif' | 'MulAdd' | 'NodeID' | 'NRand' | 'NumAudioBuses' | 'NumBuffers'
  | 'NumControlBuses' | 'NumInputBuses' | 'NumOutputBuses' | 'NumRunningSynths' | 'RadiansPerSample' | 'Rand'
  | 'RandID' | 'RandSeed' | 'SampleDur' | 'SampleRate' | 'Schmidt' | 'SetBuf' | 'SubsampleOffset' | 'Sum3' | 'Sum4'
  | 'Wrap'
> {}

export interface DemandUGens extends Pick<UGens,
  'Dbrown' | 'Dbufrd' | 'Dbufwr' | 'Dconst' | 'Ddup' | 'Dgeom' | 'Dibrown' | 'Diwhite' | 'Dpoll' | 'Drand'
  | 'Dreset' | 'Dseq' | 'Dser' | 'Dseries' | 'Dshuf' | 'Dstutter' | 'Dswitch' | 'Dswitch1' | 'Dwhite' | 'Dwrand'
  | 'Dxrand' | 'Unpack1FFT'
> {}
