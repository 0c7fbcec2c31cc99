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
  /** in = 0, attackTime = 0.01, releaseTime = 0.01 */ readonly AmplitudeMod: (inputs?: { in?: Value; attackTime?: Value; releaseTime?: Value }) => Signal;
  /** in = 0, freq = 440, radius = 0.8 */ readonly APF: (inputs?: { in?: Value; freq?: Value; radius?: Value }) => Signal;
  /** freq = 22050, alpha = 1.5, h = 0.05, xi = 0.5, yi = 0.5, zi = 0.5 */ readonly ArneodoCoulletTresser: (inputs?: { freq?: Value; alpha?: Value; h?: Value; xi?: Value; yi?: Value; zi?: Value }) => Signal;
  /** array… */ readonly ArrayMax: (inputs: { array: Value }) => Signal;
  /** array… */ readonly ArrayMin: (inputs: { array: Value }) => Signal;
  /** in = 0, trig = 0 */ readonly AverageOutput: (inputs?: { in?: Value; trig?: Value }) => Signal;
  /** tonea = 1777, toneb = 1666, tonec = 1555, noise = 1, control = 7, vola = 15, volb = 15, volc = 15, envfreq = 4, envstyle = 1, chiptype = 0 */ readonly AY: (inputs?: { tonea?: Value; toneb?: Value; tonec?: Value; noise?: Value; control?: Value; vola?: Value; volb?: Value; volc?: Value; envfreq?: Value; envstyle?: Value; chiptype?: Value }) => Signal;
  /** w = 0, x = 0, y = 0 */ readonly B2Ster: (inputs?: { w?: Value; x?: Value; y?: Value }) => Signal;
  /** in = 0, test = 0, hp = 10, stor = 0 */ readonly Balance: (inputs?: { in?: Value; test?: Value; hp?: Value; stor?: Value }) => Signal;
  /** left = 0, right = 0, pos = 0, level = 1 */ readonly Balance2: (inputs?: { left?: Value; right?: Value; pos?: Value; level?: Value }) => Signal;
  /** in = 0, g = 1, damp = 0, friction = 0.01 */ readonly Ball: (inputs?: { in?: Value; g?: Value; damp?: Value; friction?: Value }) => Signal;
  /** in = 0, freq = 1200, rq = 1 */ readonly BAllPass: (inputs?: { in?: Value; freq?: Value; rq?: Value }) => Signal;
  /** in = 0, freq = 1200, bw = 1 */ readonly BBandPass: (inputs?: { in?: Value; freq?: Value; bw?: Value }) => Signal;
  /** in = 0, freq = 1200, bw = 1 */ readonly BBandStop: (inputs?: { in?: Value; freq?: Value; bw?: Value }) => Signal;
  /** chain = 0, lock = 0 */ readonly BeatTrack: (inputs?: { chain?: Value; lock?: Value }) => Signal;
  /** busindex = 0, numfeatures = 0, windowsize = 2, phaseaccuracy = 0.02, lock = 0, weightingscheme = -2.1 */ readonly BeatTrack2: (inputs?: { busindex?: Value; numfeatures?: Value; windowsize?: Value; phaseaccuracy?: Value; lock?: Value; weightingscheme?: Value }) => Signal;
  /** w = 0, x = 0, y = 0, z = 0, azimuth = 0, elevation = 0, wComp = 0 */ readonly BFDecode1: (inputs?: { w?: Value; x?: Value; y?: Value; z?: Value; azimuth?: Value; elevation?: Value; wComp?: Value }) => Signal;
  /** in = 0, azimuth = 0, elevation = 0, rho = 1, gain = 1, wComp = 0 */ readonly BFEncode1: (inputs?: { in?: Value; azimuth?: Value; elevation?: Value; rho?: Value; gain?: Value; wComp?: Value }) => Signal;
  /** in = 0, point_x = 1, point_y = 1, elevation = 0, gain = 1, wComp = 0 */ readonly BFEncode2: (inputs?: { in?: Value; point_x?: Value; point_y?: Value; elevation?: Value; gain?: Value; wComp?: Value }) => Signal;
  /** l = 0, r = 0, azimuth = 0, width = 1.570796, elevation = 0, rho = 1, gain = 1, wComp = 0 */ readonly BFEncodeSter: (inputs?: { l?: Value; r?: Value; azimuth?: Value; width?: Value; elevation?: Value; rho?: Value; gain?: Value; wComp?: Value }) => Signal;
  /** w = 0, x = 0, y = 0, z = 0, rotate = 0, tilt = 0, tumble = 0 */ readonly BFManipulate: (inputs?: { w?: Value; x?: Value; y?: Value; z?: Value; rotate?: Value; tilt?: Value; tumble?: Value }) => Signal;
  /** in = 0, freq = 1200, rq = 1 */ readonly BHiPass: (inputs?: { in?: Value; freq?: Value; rq?: Value }) => Signal;
  /** in, freq = 1200, rq = 1 */ readonly BHiPass4: (inputs: { in: Value; freq?: Value; rq?: Value }) => Signal;
  /** in = 0, freq = 1200, rs = 1, db = 0 */ readonly BHiShelf: (inputs?: { in?: Value; freq?: Value; rs?: Value; db?: Value }) => Signal;
  /** inA = 0, inB = 0, azimuth = 0, gain = 1 */ readonly BiPanB2: (inputs?: { inA?: Value; inB?: Value; azimuth?: Value; gain?: Value }) => Signal;
  /** freq = 440, numharm = 200 */ readonly Blip: (inputs?: { freq?: Value; numharm?: Value }) => Signal;
  /** freq = 440 */ readonly BlitB3: (inputs?: { freq?: Value }) => Signal;
  /** freq = 440, leak = 0.99 */ readonly BlitB3Saw: (inputs?: { freq?: Value; leak?: Value }) => Signal;
  /** freq = 440, leak = 0.99 */ readonly BlitB3Square: (inputs?: { freq?: Value; leak?: Value }) => Signal;
  /** freq = 440, leak = 0.99, leak2 = 0.99 */ readonly BlitB3Tri: (inputs?: { freq?: Value; leak?: Value; leak2?: Value }) => Signal;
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
  /** reset = 0, rate = 0.01, mu = 1, gamma = 1, initx = 0.5, inity = 0.5 */ readonly Brusselator: (inputs?: { reset?: Value; rate?: Value; mu?: Value; gamma?: Value; initx?: Value; inity?: Value }) => Signal;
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
  /** trigger = 0, dur = 1, sndbuf = 0, rate = 1, pos = 0, interp = 2 */ readonly BufGrain: (inputs?: { trigger?: Value; dur?: Value; sndbuf?: Value; rate?: Value; pos?: Value; interp?: Value }) => Signal;
  /** trigger = 0, dur = 1, sndbuf = 0, rate = 1, pos = 0, interp = 2, envbuf = 0 */ readonly BufGrainB: (inputs?: { trigger?: Value; dur?: Value; sndbuf?: Value; rate?: Value; pos?: Value; interp?: Value; envbuf?: Value }) => Signal;
  /** trigger = 0, dur = 1, sndbuf = 0, rate = 1, pos = 0, interp = 2, envbuf = 0, azimuth = 0, elevation = 0, rho = 1, wComp = 0 */ readonly BufGrainBBF: (inputs?: { trigger?: Value; dur?: Value; sndbuf?: Value; rate?: Value; pos?: Value; interp?: Value; envbuf?: Value; azimuth?: Value; elevation?: Value; rho?: Value; wComp?: Value }) => Signal;
  /** trigger = 0, dur = 1, sndbuf = 0, rate = 1, pos = 0, interp = 2, azimuth = 0, elevation = 0, rho = 1, wComp = 0 */ readonly BufGrainBF: (inputs?: { trigger?: Value; dur?: Value; sndbuf?: Value; rate?: Value; pos?: Value; interp?: Value; azimuth?: Value; elevation?: Value; rho?: Value; wComp?: Value }) => Signal;
  /** trigger = 0, dur = 1, sndbuf = 0, rate = 1, pos = 0, interp = 2, envbuf1 = 0, envbuf2 = 0, ifac = 0.5 */ readonly BufGrainI: (inputs?: { trigger?: Value; dur?: Value; sndbuf?: Value; rate?: Value; pos?: Value; interp?: Value; envbuf1?: Value; envbuf2?: Value; ifac?: Value }) => Signal;
  /** trigger = 0, dur = 1, sndbuf = 0, rate = 1, pos = 0, interp = 2, envbuf1 = 0, envbuf2 = 0, ifac = 0.5, azimuth = 0, elevation = 0, rho = 1, wComp = 0 */ readonly BufGrainIBF: (inputs?: { trigger?: Value; dur?: Value; sndbuf?: Value; rate?: Value; pos?: Value; interp?: Value; envbuf1?: Value; envbuf2?: Value; ifac?: Value; azimuth?: Value; elevation?: Value; rho?: Value; wComp?: Value }) => Signal;
  /** bufnum = 0, gate = 1 */ readonly BufMax: (inputs?: { bufnum?: Value; gate?: Value }) => Signal;
  /** bufnum = 0, gate = 1 */ readonly BufMin: (inputs?: { bufnum?: Value; gate?: Value }) => Signal;
  /** bufnum = 0 */ readonly BufRateScale: (inputs?: { bufnum?: Value }) => Signal;
  /** numChannels = 1, bufnum = 0, phase = 0, loop = 1, interpolation = 2 */ readonly BufRd: (inputs?: { numChannels?: number; bufnum?: Value; phase?: Value; loop?: Value; interpolation?: Value }) => Signal;
  /** bufnum = 0 */ readonly BufSampleRate: (inputs?: { bufnum?: Value }) => Signal;
  /** bufnum = 0 */ readonly BufSamples: (inputs?: { bufnum?: Value }) => Signal;
  /** bufnum = 0, phase = 0, loop = 1, channels… */ readonly BufWr: (inputs: { bufnum?: Value; phase?: Value; loop?: Value } & ({ channels: Value } | { inputArray: Value })) => Signal;
  /** in, threshold = 0 */ readonly Changed: (inputs: { in: Value; threshold?: Value }) => Signal;
  /** in = 0, id = 0, post = 2 */ readonly CheckBadValues: (inputs?: { in?: Value; id?: Value; post?: Value }) => Signal;
  /** fft = 0, fftsize = 2048, n = 12, tuningbase = 32.7032, octaves = 8, integrationflag = 0, coeff = 0.9, octaveratio = 2, perframenormalize = 0 */ readonly Chromagram: (inputs?: { fft?: Value; fftsize?: Value; n?: number; tuningbase?: Value; octaves?: Value; integrationflag?: Value; coeff?: Value; octaveratio?: Value; perframenormalize?: Value }) => Signal;
  /** in = 0, lagTime = 0.1, circmin = -180, circmax = 180 */ readonly CircleRamp: (inputs?: { in?: Value; lagTime?: Value; circmin?: Value; circmax?: Value }) => Signal;
  /** buf = 0 */ readonly ClearBuf: (inputs?: { buf?: Value }) => Signal;
  /** in = 0, lo = 0, hi = 1 */ readonly Clip: (inputs?: { in?: Value; lo?: Value; hi?: Value }) => Signal;
  readonly ClipNoise: () => Signal;
  /** prob = 0, in = 0 */ readonly CoinGate: (inputs?: { prob?: Value; in?: Value }) => Signal;
  /** in = 0, maxdelaytime = 0.2, delaytime = 0.2, decaytime = 1 */ readonly CombC: (inputs?: { in?: Value; maxdelaytime?: Value; delaytime?: Value; decaytime?: Value }) => Signal;
  /** in = 0, maxdelaytime = 0.2, delaytime = 0.2, decaytime = 1 */ readonly CombL: (inputs?: { in?: Value; maxdelaytime?: Value; delaytime?: Value; decaytime?: Value }) => Signal;
  /** in = 0, maxdelaytime = 0.2, delaytime = 0.2, decaytime = 1 */ readonly CombN: (inputs?: { in?: Value; maxdelaytime?: Value; delaytime?: Value; decaytime?: Value }) => Signal;
  /** in = 0, control = 0, thresh = 0.5, slopeBelow = 1, slopeAbove = 1, clampTime = 0.01, relaxTime = 0.1 */ readonly Compander: (inputs?: { in?: Value; control?: Value; thresh?: Value; slopeBelow?: Value; slopeAbove?: Value; clampTime?: Value; relaxTime?: Value }) => Signal;
  /** in = 0, freq = 100, decay = 0.2 */ readonly ComplexRes: (inputs?: { in?: Value; freq?: Value; decay?: Value }) => Signal;
  readonly ControlDur: () => Signal;
  readonly ControlRate: () => Signal;
  /** in = 0, kernel = 0, framesize = 512 */ readonly Convolution: (inputs?: { in?: Value; kernel?: Value; framesize?: Value }) => Signal;
  /** in = 0, kernel = 0, trigger = 0, framesize = 2048 */ readonly Convolution2: (inputs?: { in?: Value; kernel?: Value; trigger?: Value; framesize?: Value }) => Signal;
  /** in = 0, kernel = 0, trigger = 0, framesize = 2048, crossfade = 1 */ readonly Convolution2L: (inputs?: { in?: Value; kernel?: Value; trigger?: Value; framesize?: Value; crossfade?: Value }) => Signal;
  /** in = 0, kernel = 0, trigger = 0, framesize = 2048 */ readonly Convolution3: (inputs?: { in?: Value; kernel?: Value; trigger?: Value; framesize?: Value }) => Signal;
  /** bufnum = 0, freq = 440, beats = 0.5 */ readonly COsc: (inputs?: { bufnum?: Value; freq?: Value; beats?: Value }) => Signal;
  /** in = 0, trackFall = 0.2, slowLag = 0.2, fastLag = 0.01, fastMul = 0.5, thresh = 0.05, minDur = 0.1 */ readonly Coyote: (inputs?: { in?: Value; trackFall?: Value; slowLag?: Value; fastLag?: Value; fastMul?: Value; thresh?: Value; minDur?: Value }) => Signal;
  /** chaosParam = 1.5 */ readonly Crackle: (inputs?: { chaosParam?: Value }) => Signal;
  /** in = 0, numsamps = 400, gate = 1 */ readonly Crest: (inputs?: { in?: Value; numsamps?: Value; gate?: Value }) => Signal;
  /** in = 0, amp = 0.5, smooth = 0.5 */ readonly CrossoverDistortion: (inputs?: { in?: Value; amp?: Value; smooth?: Value }) => Signal;
  /** freq = 22050, a = 1, b = 1.9, xi = 0 */ readonly CuspL: (inputs?: { freq?: Value; a?: Value; b?: Value; xi?: Value }) => Signal;
  /** freq = 22050, a = 1, b = 1.9, xi = 0 */ readonly CuspN: (inputs?: { freq?: Value; a?: Value; b?: Value; xi?: Value }) => Signal;
  /** length = Infinity, lo = 0, hi = 1, step = 0.01 */ readonly Dbrown: (inputs?: { length?: Value; lo?: Value; hi?: Value; step?: Value }) => Signal;
  /** length = Infinity, lo = 0, hi = 1, step = 0, dist = 0 */ readonly Dbrown2: (inputs?: { length?: Value; lo?: Value; hi?: Value; step?: Value; dist?: Value }) => Signal;
  /** bufnum = 0, phase = 0, loop = 1 */ readonly Dbufrd: (inputs?: { bufnum?: Value; phase?: Value; loop?: Value }) => Signal;
  /** bufnum = 0, v = 1, recycle = 0, mode = 0, rules…, axiom… */ readonly DbufTag: (inputs: { bufnum?: Value; v?: Value; recycle?: Value; mode?: Value; rules: Value; axiom: Value }) => Signal;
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
  /** n = 1, rgen = Dwhite, rules… */ readonly Dfsm: (inputs: { n?: Value; rgen?: Value; rules: Value }) => Signal;
  /** length = Infinity, lo = 0, hi = 1 */ readonly Dgauss: (inputs?: { length?: Value; lo?: Value; hi?: Value }) => Signal;
  /** length = Infinity, start = 1, grow = 2 */ readonly Dgeom: (inputs?: { length?: Value; start?: Value; grow?: Value }) => Signal;
  /** length = Infinity, lo = 0, hi = 1, step = 0.01 */ readonly Dibrown: (inputs?: { length?: Value; lo?: Value; hi?: Value; step?: Value }) => Signal;
  /** car = 0, mod = 0 */ readonly DiodeRingMod: (inputs?: { car?: Value; mod?: Value }) => Signal;
  /** in = 0, probability = 0.5, multiplier = 0 */ readonly Disintegrator: (inputs?: { in?: Value; probability?: Value; multiplier?: Value }) => Signal;
  /** numChannels = 1, bufnum = 0, loop = 0 */ readonly DiskIn: (inputs?: { numChannels?: number; bufnum?: Value; loop?: Value }) => Signal;
  /** bufnum = 0, channels… */ readonly DiskOut: (inputs: { bufnum?: Value } & ({ channels: Value } | { channelsArray: Value })) => Signal;
  /** length = Infinity, lo = 0, hi = 1 */ readonly Diwhite: (inputs?: { length?: Value; lo?: Value; hi?: Value }) => Signal;
  /** change = 0.5, chance = 0.5, shift = 1, numBits = 8, resetval = 0 */ readonly DNoiseRing: (inputs?: { change?: Value; chance?: Value; shift?: Value; numBits?: Value; resetval?: Value }) => Signal;
  /** src = 0 */ readonly Done: (inputs?: { src?: Value }) => Signal;
  /** in = 0, maxdelay1 = 0.0047, delay1 = 0.0047, gain1 = 0.15, maxdelay2 = 0.022, delay2 = 0.022, gain2 = 0.25, maxdelay3 = 0.0083, delay3 = 0.0083, gain3 = 0.3 */ readonly DoubleNestedAllpassN: (inputs?: { in?: Value; maxdelay1?: Value; delay1?: Value; gain1?: Value; maxdelay2?: Value; delay2?: Value; gain2?: Value; maxdelay3?: Value; delay3?: Value; gain3?: Value }) => Signal;
  /** reset = 0, ratex = 0.01, ratey = 0.01, f = 1, w = 0.001, delta = 1, initx = 0, inity = 0 */ readonly DoubleWell: (inputs?: { reset?: Value; ratex?: Value; ratey?: Value; f?: Value; w?: Value; delta?: Value; initx?: Value; inity?: Value }) => Signal;
  /** reset = 0, ratex = 0.01, ratey = 0.01, f = 1, w = 0.001, delta = 1, initx = 0, inity = 0 */ readonly DoubleWell2: (inputs?: { reset?: Value; ratex?: Value; ratey?: Value; f?: Value; w?: Value; delta?: Value; initx?: Value; inity?: Value }) => Signal;
  /** reset = 0, rate = 0.01, f = 0, delta = 0.25, initx = 0, inity = 0 */ readonly DoubleWell3: (inputs?: { reset?: Value; rate?: Value; f?: Value; delta?: Value; initx?: Value; inity?: Value }) => Signal;
  /** in = 0, trigid = -1, run = 1, label = 'Dpoll' */ readonly Dpoll: (inputs?: { in?: Value; trigid?: Value; run?: Value; label?: string }) => Signal;
  /** freq = 440 */ readonly DPW3Tri: (inputs?: { freq?: Value }) => Signal;
  /** freq = 440 */ readonly DPW4Saw: (inputs?: { freq?: Value }) => Signal;
  /** repeats = 1, list… */ readonly Drand: (inputs: { repeats?: Value; list: Value }) => Signal;
  /** in = 0, reset = 0 */ readonly Dreset: (inputs?: { in?: Value; reset?: Value }) => Signal;
  /** repeats = 1, list… */ readonly Dseq: (inputs: { repeats?: Value; list: Value }) => Signal;
  /** repeats = 1, list… */ readonly Dser: (inputs: { repeats?: Value; list: Value }) => Signal;
  /** length = Infinity, start = 1, step = 1 */ readonly Dseries: (inputs?: { length?: Value; start?: Value; step?: Value }) => Signal;
  /** repeats = 1, list… */ readonly Dshuf: (inputs: { repeats?: Value; list: Value }) => Signal;
  /** n = 0, in = 0 */ readonly Dstutter: (inputs?: { n?: Value; in?: Value }) => Signal;
  /** index = 0, list… */ readonly Dswitch: (inputs: { index?: Value; list: Value }) => Signal;
  /** index = 0, list… */ readonly Dswitch1: (inputs: { index?: Value; list: Value }) => Signal;
  /** bufsize = 0, v = 1, recycle = 0, mode = 0, rules…, axiom… */ readonly Dtag: (inputs: { bufsize?: Value; v?: Value; recycle?: Value; mode?: Value; rules: Value; axiom: Value }) => Signal;
  /** density = 0 */ readonly Dust: (inputs?: { density?: Value }) => Signal;
  /** density = 0 */ readonly Dust2: (inputs?: { density?: Value }) => Signal;
  /** dur = 1, reset = 0, doneAction = 0, level = 1 */ readonly Duty: (inputs?: { dur?: Value; reset?: Value; doneAction?: Value; level?: Value }) => Signal;
  /** freq = 440, velb = 0.5, force = 1, gate = 1, pos = 0.14, release = 0.1, c1 = 1, c3 = 3, impZ = 0.55, fB = 2 */ readonly DWGBowed: (inputs?: { freq?: Value; velb?: Value; force?: Value; gate?: Value; pos?: Value; release?: Value; c1?: Value; c3?: Value; impZ?: Value; fB?: Value }) => Signal;
  /** freq = 440, velb = 0.5, force = 1, gate = 1, pos = 0.14, release = 0.1, c1 = 1, c3 = 30 */ readonly DWGBowedSimple: (inputs?: { freq?: Value; velb?: Value; force?: Value; gate?: Value; pos?: Value; release?: Value; c1?: Value; c3?: Value }) => Signal;
  /** freq = 440, velb = 0.5, force = 1, gate = 1, pos = 0.14, release = 0.1, c1 = 1, c3 = 3, impZ = 0.55, fB = 2, mistune = 5.2, c1tor = 1, c3tor = 3000, iZtor = 1.8 */ readonly DWGBowedTor: (inputs?: { freq?: Value; velb?: Value; force?: Value; gate?: Value; pos?: Value; release?: Value; c1?: Value; c3?: Value; impZ?: Value; fB?: Value; mistune?: Value; c1tor?: Value; c3tor?: Value; iZtor?: Value }) => Signal;
  /** freq = 440, amp = 0.5, gate = 1, pos = 0.14, c1 = 1, c3 = 30, inp = 0, release = 0.1 */ readonly DWGPlucked: (inputs?: { freq?: Value; amp?: Value; gate?: Value; pos?: Value; c1?: Value; c3?: Value; inp?: Value; release?: Value }) => Signal;
  /** freq = 440, amp = 0.5, gate = 1, pos = 0.14, c1 = 1, c3 = 30, inp = 0, release = 0.1, mistune = 1.008, mp = 0.55, gc = 0.01 */ readonly DWGPlucked2: (inputs?: { freq?: Value; amp?: Value; gate?: Value; pos?: Value; c1?: Value; c3?: Value; inp?: Value; release?: Value; mistune?: Value; mp?: Value; gc?: Value }) => Signal;
  /** freq = 440, amp = 0.5, gate = 1, pos = 0.14, c1 = 1, c3 = 30, inp = 0, release = 0.1, fB = 2 */ readonly DWGPluckedStiff: (inputs?: { freq?: Value; amp?: Value; gate?: Value; pos?: Value; c1?: Value; c3?: Value; inp?: Value; release?: Value; fB?: Value }) => Signal;
  /** inp = 0, c1 = 20, c3 = 20, mix = 0.8, d1 = 199, d2 = 211, d3 = 223, d4 = 227, d5 = 229, d6 = 233, d7 = 239, d8 = 241 */ readonly DWGSoundBoard: (inputs?: { inp?: Value; c1?: Value; c3?: Value; mix?: Value; d1?: Value; d2?: Value; d3?: Value; d4?: Value; d5?: Value; d6?: Value; d7?: Value; d8?: Value }) => Signal;
  /** length = Infinity, lo = 0, hi = 1 */ readonly Dwhite: (inputs?: { length?: Value; lo?: Value; hi?: Value }) => Signal;
  /** repeats = 1, list…, weights… */ readonly Dwrand: (inputs: { repeats?: Value; list: Value; weights: Value }) => Signal;
  /** repeats = 1, list… */ readonly Dxrand: (inputs: { repeats?: Value; list: Value }) => Signal;
  /** input, freqs…, amps… = 1, decays… = 1, freqscale = 1, freqoffset = 0, decayscale = 1 */ readonly DynKlank: (inputs: { input: Value; freqs: Value; amps?: Value; decays?: Value; freqscale?: Value; freqoffset?: Value; decayscale?: Value }) => Signal;
  /** in = 0, attack = 100, release = 0 */ readonly EnvDetect: (inputs?: { in?: Value; attack?: Value; release?: Value }) => Signal;
  /** input = 0, decaycoeff = 0.99 */ readonly EnvFollow: (inputs?: { input?: Value; decaycoeff?: Value }) => Signal;
  /** gate = 1, levelScale = 1, levelBias = 0, timeScale = 1, doneAction = 0, envelope */ readonly EnvGen: (inputs: { gate?: Value; levelScale?: Value; levelBias?: Value; timeScale?: Value; doneAction?: Value; envelope: Envelope }) => Signal;
  /** lo = 0.01, hi = 1 */ readonly ExpRand: (inputs?: { lo?: Value; hi?: Value }) => Signal;
  /** freq = 22050, im = 1, fb = 0.1, a = 1.1, c = 0.5, xi = 0.1, yi = 0.1 */ readonly FBSineC: (inputs?: { freq?: Value; im?: Value; fb?: Value; a?: Value; c?: Value; xi?: Value; yi?: Value }) => Signal;
  /** freq = 22050, im = 1, fb = 0.1, a = 1.1, c = 0.5, xi = 0.1, yi = 0.1 */ readonly FBSineL: (inputs?: { freq?: Value; im?: Value; fb?: Value; a?: Value; c?: Value; xi?: Value; yi?: Value }) => Signal;
  /** freq = 22050, im = 1, fb = 0.1, a = 1.1, c = 0.5, xi = 0.1, yi = 0.1 */ readonly FBSineN: (inputs?: { freq?: Value; im?: Value; fb?: Value; a?: Value; c?: Value; xi?: Value; yi?: Value }) => Signal;
  /** buffer = a LocalBuf of `size`, in = 0, hop = 0.5, wintype = 0, active = 1, winsize = 0, size = 2048 */ readonly FFT: (inputs?: { buffer?: Value; in?: Value; hop?: Value; wintype?: Value; active?: Value; winsize?: Value; size?: number }) => Signal;
  /** buffer = 0, freqlo = 0, freqhi = 50000 */ readonly FFTCrest: (inputs?: { buffer?: Value; freqlo?: Value; freqhi?: Value }) => Signal;
  /** buffer = 0, normalise = 1 */ readonly FFTFlux: (inputs?: { buffer?: Value; normalise?: Value }) => Signal;
  /** buffer = 0, normalise = 1 */ readonly FFTFluxPos: (inputs?: { buffer?: Value; normalise?: Value }) => Signal;
  /** buffer = 0, epsilon = 0.000001 */ readonly FFTMKL: (inputs?: { buffer?: Value; epsilon?: Value }) => Signal;
  /** buffer = 0, freqlo = 0, freqhi = 50000 */ readonly FFTPeak: (inputs?: { buffer?: Value; freqlo?: Value; freqhi?: Value }) => Signal;
  /** buffer = 0, square = 1 */ readonly FFTPower: (inputs?: { buffer?: Value; square?: Value }) => Signal;
  /** buffer = 0 */ readonly FFTSlope: (inputs?: { buffer?: Value }) => Signal;
  /** buffer = 0, centroid = SpecCentroid of buffer */ readonly FFTSpread: (inputs?: { buffer?: Value; centroid?: Value }) => Signal;
  /** chain = 0, cutfreqs… */ readonly FFTSubbandFlatness: (inputs: { chain?: Value; cutfreqs: Value }) => Signal;
  /** chain = 0, square = 1, scalemode = 1, cutfreqs… */ readonly FFTSubbandPower: (inputs: { chain?: Value; square?: Value; scalemode?: Value; cutfreqs: Value }) => Signal;
  /** buffer = 0, hop = 0.5, polar = 0 */ readonly FFTTrigger: (inputs?: { buffer?: Value; hop?: Value; polar?: Value }) => Signal;
  /** minfreq = 11025, maxfreq = 22050, urate = 0.1, wrate = 0.1, b0 = 0.6, b1 = 0.8, i = 0, u0 = 0, w0 = 0 */ readonly Fhn2DC: (inputs?: { minfreq?: Value; maxfreq?: Value; urate?: Value; wrate?: Value; b0?: Value; b1?: Value; i?: Value; u0?: Value; w0?: Value }) => Signal;
  /** minfreq = 11025, maxfreq = 22050, urate = 0.1, wrate = 0.1, b0 = 0.6, b1 = 0.8, i = 0, u0 = 0, w0 = 0 */ readonly Fhn2DL: (inputs?: { minfreq?: Value; maxfreq?: Value; urate?: Value; wrate?: Value; b0?: Value; b1?: Value; i?: Value; u0?: Value; w0?: Value }) => Signal;
  /** minfreq = 11025, maxfreq = 22050, urate = 0.1, wrate = 0.1, b0 = 0.6, b1 = 0.8, i = 0, u0 = 0, w0 = 0 */ readonly Fhn2DN: (inputs?: { minfreq?: Value; maxfreq?: Value; urate?: Value; wrate?: Value; b0?: Value; b1?: Value; i?: Value; u0?: Value; w0?: Value }) => Signal;
  /** minfreq = 4, maxfreq = 10, urate = 0.1, wrate = 0.1, b0 = 0.6, b1 = 0.8, i = 0, u0 = 0, w0 = 0 */ readonly FhnTrig: (inputs?: { minfreq?: Value; maxfreq?: Value; urate?: Value; wrate?: Value; b0?: Value; b1?: Value; i?: Value; u0?: Value; w0?: Value }) => Signal;
  /** reset = 0, rateu = 0.01, ratew = 0.01, b0 = 1, b1 = 1, initu = 0, initw = 0 */ readonly FitzHughNagumo: (inputs?: { reset?: Value; rateu?: Value; ratew?: Value; b0?: Value; b1?: Value; initu?: Value; initw?: Value }) => Signal;
  /** ctlMatrix…, modMatrix… = zeros */ readonly FM7: (inputs: { ctlMatrix: Value; modMatrix?: Value }) => Signal;
  /** trigger = 0, dur = 1, carfreq = 440, modfreq = 200, index = 1 */ readonly FMGrain: (inputs?: { trigger?: Value; dur?: Value; carfreq?: Value; modfreq?: Value; index?: Value }) => Signal;
  /** trigger = 0, dur = 1, carfreq = 440, modfreq = 200, index = 1, envbuf = 0 */ readonly FMGrainB: (inputs?: { trigger?: Value; dur?: Value; carfreq?: Value; modfreq?: Value; index?: Value; envbuf?: Value }) => Signal;
  /** trigger = 0, dur = 1, carfreq = 440, modfreq = 200, index = 1, envbuf = 0, azimuth = 0, elevation = 0, rho = 1, wComp = 0 */ readonly FMGrainBBF: (inputs?: { trigger?: Value; dur?: Value; carfreq?: Value; modfreq?: Value; index?: Value; envbuf?: Value; azimuth?: Value; elevation?: Value; rho?: Value; wComp?: Value }) => Signal;
  /** trigger = 0, dur = 1, carfreq = 440, modfreq = 200, index = 1, azimuth = 0, elevation = 0, rho = 1, wComp = 0 */ readonly FMGrainBF: (inputs?: { trigger?: Value; dur?: Value; carfreq?: Value; modfreq?: Value; index?: Value; azimuth?: Value; elevation?: Value; rho?: Value; wComp?: Value }) => Signal;
  /** trigger = 0, dur = 1, carfreq = 440, modfreq = 200, index = 1, envbuf1 = 0, envbuf2 = 0, ifac = 0.5 */ readonly FMGrainI: (inputs?: { trigger?: Value; dur?: Value; carfreq?: Value; modfreq?: Value; index?: Value; envbuf1?: Value; envbuf2?: Value; ifac?: Value }) => Signal;
  /** trigger = 0, dur = 1, carfreq = 440, modfreq = 200, index = 1, envbuf1 = 0, envbuf2 = 0, ifac = 0.5, azimuth = 0, elevation = 0, rho = 1, wComp = 0 */ readonly FMGrainIBF: (inputs?: { trigger?: Value; dur?: Value; carfreq?: Value; modfreq?: Value; index?: Value; envbuf1?: Value; envbuf2?: Value; ifac?: Value; azimuth?: Value; elevation?: Value; rho?: Value; wComp?: Value }) => Signal;
  /** w = 0, x = 0, y = 0, z = 0, r = 0, s = 0, t = 0, u = 0, v = 0, azimuth = 0, elevation = 0 */ readonly FMHDecode1: (inputs?: { w?: Value; x?: Value; y?: Value; z?: Value; r?: Value; s?: Value; t?: Value; u?: Value; v?: Value; azimuth?: Value; elevation?: Value }) => Signal;
  /** in = 0, azimuth = 0, elevation = 0, rho = 1, gain = 1, wComp = 0 */ readonly FMHEncode1: (inputs?: { in?: Value; azimuth?: Value; elevation?: Value; rho?: Value; gain?: Value; wComp?: Value }) => Signal;
  /** in = 0, point_x = 0, point_y = 0, elevation = 0, gain = 1, wComp = 0 */ readonly FMHEncode2: (inputs?: { in?: Value; point_x?: Value; point_y?: Value; elevation?: Value; gain?: Value; wComp?: Value }) => Signal;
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
  /** in = 0, friction = 0.5, spring = 0.414, damp = 0.313, mass = 0.1, beltmass = 1 */ readonly Friction: (inputs?: { in?: Value; friction?: Value; spring?: Value; damp?: Value; mass?: Value; beltmass?: Value }) => Signal;
  /** freq = 440, iphase = 0 */ readonly FSinOsc: (inputs?: { freq?: Value; iphase?: Value }) => Signal;
  /** input = 0, centrefrequency = 440, bandwidth = 200 */ readonly Gammatone: (inputs?: { input?: Value; centrefrequency?: Value; bandwidth?: Value }) => Signal;
  /** in = 0, trig = 0 */ readonly Gate: (inputs?: { in?: Value; trig?: Value }) => Signal;
  /** bufnum = 0, gate = 0, in… */ readonly GaussClass: (inputs: { bufnum?: Value; gate?: Value; in: Value }) => Signal;
  /** freq = 440, dev = 0.3 */ readonly GaussTrig: (inputs?: { freq?: Value; dev?: Value }) => Signal;
  /** minfreq = 11025, maxfreq = 22050, x0 = 1.2, y0 = 2.1 */ readonly Gbman2DC: (inputs?: { minfreq?: Value; maxfreq?: Value; x0?: Value; y0?: Value }) => Signal;
  /** minfreq = 11025, maxfreq = 22050, x0 = 1.2, y0 = 2.1 */ readonly Gbman2DL: (inputs?: { minfreq?: Value; maxfreq?: Value; x0?: Value; y0?: Value }) => Signal;
  /** minfreq = 11025, maxfreq = 22050, x0 = 1.2, y0 = 2.1 */ readonly Gbman2DN: (inputs?: { minfreq?: Value; maxfreq?: Value; x0?: Value; y0?: Value }) => Signal;
  /** freq = 22050, xi = 1.2, yi = 2.1 */ readonly GbmanL: (inputs?: { freq?: Value; xi?: Value; yi?: Value }) => Signal;
  /** freq = 22050, xi = 1.2, yi = 2.1 */ readonly GbmanN: (inputs?: { freq?: Value; xi?: Value; yi?: Value }) => Signal;
  /** minfreq = 5, maxfreq = 10, x0 = 1.2, y0 = 2.1 */ readonly GbmanTrig: (inputs?: { minfreq?: Value; maxfreq?: Value; x0?: Value; y0?: Value }) => Signal;
  /** ampdist = 1, durdist = 1, adparam = 1, ddparam = 1, minfreq = 440, maxfreq = 660, ampscale = 0.5, durscale = 0.5, initCPs = 12, knum = initCPs */ readonly Gendy1: (inputs?: { ampdist?: Value; durdist?: Value; adparam?: Value; ddparam?: Value; minfreq?: Value; maxfreq?: Value; ampscale?: Value; durscale?: Value; initCPs?: Value; knum?: Value }) => Signal;
  /** ampdist = 1, durdist = 1, adparam = 1, ddparam = 1, minfreq = 440, maxfreq = 660, ampscale = 0.5, durscale = 0.5, initCPs = 12, knum = initCPs, a = 1.17, c = 0.31 */ readonly Gendy2: (inputs?: { ampdist?: Value; durdist?: Value; adparam?: Value; ddparam?: Value; minfreq?: Value; maxfreq?: Value; ampscale?: Value; durscale?: Value; initCPs?: Value; knum?: Value; a?: Value; c?: Value }) => Signal;
  /** ampdist = 1, durdist = 1, adparam = 1, ddparam = 1, freq = 440, ampscale = 0.5, durscale = 0.5, initCPs = 12, knum = initCPs */ readonly Gendy3: (inputs?: { ampdist?: Value; durdist?: Value; adparam?: Value; ddparam?: Value; freq?: Value; ampscale?: Value; durscale?: Value; initCPs?: Value; knum?: Value }) => Signal;
  /** ampdist = 1, durdist = 1, adparam = 1, ddparam = 1, minfreq = 440, maxfreq = 660, ampscale = 0.5, durscale = 0.5, initCPs = 12, knum = initCPs */ readonly Gendy4: (inputs?: { ampdist?: Value; durdist?: Value; adparam?: Value; ddparam?: Value; minfreq?: Value; maxfreq?: Value; ampscale?: Value; durscale?: Value; initCPs?: Value; knum?: Value }) => Signal;
  /** ampdist = 1, durdist = 1, adparam = 1, ddparam = 1, minfreq = 440, maxfreq = 660, ampscale = 0.5, durscale = 0.5, initCPs = 12, knum = initCPs */ readonly Gendy5: (inputs?: { ampdist?: Value; durdist?: Value; adparam?: Value; ddparam?: Value; minfreq?: Value; maxfreq?: Value; ampscale?: Value; durscale?: Value; initCPs?: Value; knum?: Value }) => Signal;
  /** in = 0, freq = 440, rq = 1 */ readonly GlitchBPF: (inputs?: { in?: Value; freq?: Value; rq?: Value }) => Signal;
  /** in = 0, freq = 440, rq = 1 */ readonly GlitchBRF: (inputs?: { in?: Value; freq?: Value; rq?: Value }) => Signal;
  /** in = 0, freq = 440 */ readonly GlitchHPF: (inputs?: { in?: Value; freq?: Value }) => Signal;
  /** in = 0, freq = 440, rq = 1 */ readonly GlitchRHPF: (inputs?: { in?: Value; freq?: Value; rq?: Value }) => Signal;
  /** in = 0, bufsize = 1024, freq = 0, hop = 1 */ readonly Goertzel: (inputs?: { in?: Value; bufsize?: Value; freq?: Value; hop?: Value }) => Signal;
  /** numChannels = 1, trigger = 0, dur = 1, sndbuf = 0, rate = 1, pos = 0, interp = 2, pan = 0, envbufnum = -1, maxGrains = 512 */ readonly GrainBuf: (inputs?: { numChannels?: number; trigger?: Value; dur?: Value; sndbuf?: Value; rate?: Value; pos?: Value; interp?: Value; pan?: Value; envbufnum?: Value; maxGrains?: Value }) => Signal;
  /** numChannels = 1, trigger = 0, dur = 1, carfreq = 440, modfreq = 200, index = 1, pan = 0, envbufnum = -1, maxGrains = 512 */ readonly GrainFM: (inputs?: { numChannels?: number; trigger?: Value; dur?: Value; carfreq?: Value; modfreq?: Value; index?: Value; pan?: Value; envbufnum?: Value; maxGrains?: Value }) => Signal;
  /** numChannels = 1, trigger = 0, dur = 1, in = 0, pan = 0, envbufnum = -1, maxGrains = 512 */ readonly GrainIn: (inputs?: { numChannels?: number; trigger?: Value; dur?: Value; in?: Value; pan?: Value; envbufnum?: Value; maxGrains?: Value }) => Signal;
  /** numChannels = 1, trigger = 0, dur = 1, freq = 440, pan = 0, envbufnum = -1, maxGrains = 512 */ readonly GrainSin: (inputs?: { numChannels?: number; trigger?: Value; dur?: Value; freq?: Value; pan?: Value; envbufnum?: Value; maxGrains?: Value }) => Signal;
  /** reset = 0, rate = 0.1, newx = 0, newy = 0, bufnum = -1 */ readonly GravityGrid: (inputs?: { reset?: Value; rate?: Value; newx?: Value; newy?: Value; bufnum?: Value }) => Signal;
  /** reset = 0, rate = 0.1, newx = 0, newy = 0, bufnum = -1 */ readonly GravityGrid2: (inputs?: { reset?: Value; rate?: Value; newx?: Value; newy?: Value; bufnum?: Value }) => Signal;
  readonly GrayNoise: () => Signal;
  /** in…, delayTime = 2, damp = 0, size = 1, diff = 0.707, feedback = 0.9, modDepth = 0.1, modFreq = 2 */ readonly Greyhole: (inputs: { in: Value; delayTime?: Value; damp?: Value; size?: Value; diff?: Value; feedback?: Value; modDepth?: Value; modFreq?: Value }) => Signal;
  /** in1 = 0, in2 = 0, damping = 0, delaytime = 2, diffusion = 0.5, feedback = 0.9, moddepth = 0.1, modfreq = 2, size = 1 */ readonly GreyholeRaw: (inputs?: { in1?: Value; in2?: Value; damping?: Value; delaytime?: Value; diffusion?: Value; feedback?: Value; moddepth?: Value; modfreq?: Value; size?: Value }) => Signal;
  /** in = 0, roomsize = 10, revtime = 3, damping = 0.5, inputbw = 0.5, spread = 15, drylevel = 1, earlyreflevel = 0.7, taillevel = 0.5, maxroomsize = 300 */ readonly GVerb: (inputs?: { in?: Value; roomsize?: Value; revtime?: Value; damping?: Value; inputbw?: Value; spread?: Value; drylevel?: Value; earlyreflevel?: Value; taillevel?: Value; maxroomsize?: Value }) => Signal;
  /** input = 0, spontaneousrate = 0, boostrate = 200, restorerate = 1000, loss = 0.99 */ readonly HairCell: (inputs?: { input?: Value; spontaneousrate?: Value; boostrate?: Value; restorerate?: Value; loss?: Value }) => Signal;
  /** in = 0 */ readonly Hasher: (inputs?: { in?: Value }) => Signal;
  /** minfreq = 11025, maxfreq = 22050, a = 1.4, b = 0.3, x0 = 0.3050199, y0 = 0.2093887 */ readonly Henon2DC: (inputs?: { minfreq?: Value; maxfreq?: Value; a?: Value; b?: Value; x0?: Value; y0?: Value }) => Signal;
  /** minfreq = 11025, maxfreq = 22050, a = 1.4, b = 0.3, x0 = 0.3050199, y0 = 0.2093887 */ readonly Henon2DL: (inputs?: { minfreq?: Value; maxfreq?: Value; a?: Value; b?: Value; x0?: Value; y0?: Value }) => Signal;
  /** minfreq = 11025, maxfreq = 22050, a = 1.4, b = 0.3, x0 = 0.3050199, y0 = 0.2093887 */ readonly Henon2DN: (inputs?: { minfreq?: Value; maxfreq?: Value; a?: Value; b?: Value; x0?: Value; y0?: Value }) => Signal;
  /** freq = 22050, a = 1.4, b = 0.3, x0 = 0, x1 = 0 */ readonly HenonC: (inputs?: { freq?: Value; a?: Value; b?: Value; x0?: Value; x1?: Value }) => Signal;
  /** freq = 22050, a = 1.4, b = 0.3, x0 = 0, x1 = 0 */ readonly HenonL: (inputs?: { freq?: Value; a?: Value; b?: Value; x0?: Value; x1?: Value }) => Signal;
  /** freq = 22050, a = 1.4, b = 0.3, x0 = 0, x1 = 0 */ readonly HenonN: (inputs?: { freq?: Value; a?: Value; b?: Value; x0?: Value; x1?: Value }) => Signal;
  /** minfreq = 5, maxfreq = 10, a = 1.4, b = 0.3, x0 = 0.3050199, y0 = 0.2093887 */ readonly HenonTrig: (inputs?: { minfreq?: Value; maxfreq?: Value; a?: Value; b?: Value; x0?: Value; y0?: Value }) => Signal;
  /** in = 0 */ readonly Hilbert: (inputs?: { in?: Value }) => Signal;
  /** in = 0, freq = 440 */ readonly HPF: (inputs?: { in?: Value; freq?: Value }) => Signal;
  /** in = 0 */ readonly HPZ1: (inputs?: { in?: Value }) => Signal;
  /** in = 0 */ readonly HPZ2: (inputs?: { in?: Value }) => Signal;
  /** index = 0, offset = 0, envelope */ readonly IEnvGen: (inputs: { index?: Value; offset?: Value; envelope: Envelope }) => Signal;
  /** buffer = 0, wintype = 0, winsize = 0 */ readonly IFFT: (inputs?: { buffer?: Value; wintype?: Value; winsize?: Value }) => Signal;
  /** in = 0, freq = 440, rq = 1 */ readonly IIRFilter: (inputs?: { in?: Value; freq?: Value; rq?: Value }) => Signal;
  /** freq = 440, phase = 0 */ readonly Impulse: (inputs?: { freq?: Value; phase?: Value }) => Signal;
  /** numChannels = 1, bus = 0 */ readonly In: (inputs?: { numChannels?: number; bus?: Value }) => Signal;
  /** bufnum = 0, in = 0 */ readonly Index: (inputs?: { bufnum?: Value; in?: Value }) => Signal;
  /** bufnum = 0, in = 0 */ readonly IndexInBetween: (inputs?: { bufnum?: Value; in?: Value }) => Signal;
  /** bufnum = 0, in = 0 */ readonly IndexL: (inputs?: { bufnum?: Value; in?: Value }) => Signal;
  /** numChannels = 1, bus = 0 */ readonly InFeedback: (inputs?: { numChannels?: number; bus?: Value }) => Signal;
  /** trigger = 0, dur = 1, in = 0 */ readonly InGrain: (inputs?: { trigger?: Value; dur?: Value; in?: Value }) => Signal;
  /** trigger = 0, dur = 1, in = 0, envbuf = 0 */ readonly InGrainB: (inputs?: { trigger?: Value; dur?: Value; in?: Value; envbuf?: Value }) => Signal;
  /** trigger = 0, dur = 1, in = 0, envbuf = 0, azimuth = 0, elevation = 0, rho = 1, wComp = 0 */ readonly InGrainBBF: (inputs?: { trigger?: Value; dur?: Value; in?: Value; envbuf?: Value; azimuth?: Value; elevation?: Value; rho?: Value; wComp?: Value }) => Signal;
  /** trigger = 0, dur = 1, in = 0, azimuth = 0, elevation = 0, rho = 1, wComp = 0 */ readonly InGrainBF: (inputs?: { trigger?: Value; dur?: Value; in?: Value; azimuth?: Value; elevation?: Value; rho?: Value; wComp?: Value }) => Signal;
  /** trigger = 0, dur = 1, in = 0, envbuf1 = 0, envbuf2 = 0, ifac = 0.5 */ readonly InGrainI: (inputs?: { trigger?: Value; dur?: Value; in?: Value; envbuf1?: Value; envbuf2?: Value; ifac?: Value }) => Signal;
  /** trigger = 0, dur = 1, in = 0, envbuf1 = 0, envbuf2 = 0, ifac = 0.5, azimuth = 0, elevation = 0, rho = 1, wComp = 0 */ readonly InGrainIBF: (inputs?: { trigger?: Value; dur?: Value; in?: Value; envbuf1?: Value; envbuf2?: Value; ifac?: Value; azimuth?: Value; elevation?: Value; rho?: Value; wComp?: Value }) => Signal;
  /** in = 0, lo = 0, hi = 1 */ readonly InRange: (inputs?: { in?: Value; lo?: Value; hi?: Value }) => Signal;
  /** x = 0, y = 0, left = 0, top = 0, right = 1, bottom = 1 */ readonly InRect: (inputs?: { x?: Value; y?: Value; left?: Value; top?: Value; right?: Value; bottom?: Value }) => Signal;
  /** in = 0 */ readonly InsideOut: (inputs?: { in?: Value }) => Signal;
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
  /** freq = 440, numdatapoints = 20, maxnummeans = 4, nummeans = 4, tnewdata = 1, tnewmeans = 1, soft = 1, bufnum = -1 */ readonly KmeansToBPSet1: (inputs?: { freq?: Value; numdatapoints?: Value; maxnummeans?: Value; nummeans?: Value; tnewdata?: Value; tnewmeans?: Value; soft?: Value; bufnum?: Value }) => Signal;
  /** in = 0, lagTime = 0.1 */ readonly Lag: (inputs?: { in?: Value; lagTime?: Value }) => Signal;
  /** in = 0, lagTime = 0.1 */ readonly Lag2: (inputs?: { in?: Value; lagTime?: Value }) => Signal;
  /** in = 0, lagTimeU = 0.1, lagTimeD = 0.1 */ readonly Lag2UD: (inputs?: { in?: Value; lagTimeU?: Value; lagTimeD?: Value }) => Signal;
  /** in = 0, lagTime = 0.1 */ readonly Lag3: (inputs?: { in?: Value; lagTime?: Value }) => Signal;
  /** in = 0, lagTimeU = 0.1, lagTimeD = 0.1 */ readonly Lag3UD: (inputs?: { in?: Value; lagTimeU?: Value; lagTimeD?: Value }) => Signal;
  /** numChannels = 1, bus = 0, lag = 0.1 */ readonly LagIn: (inputs?: { numChannels?: number; bus?: Value; lag?: Value }) => Signal;
  /** in = 0, lagTimeU = 0.1, lagTimeD = 0.1 */ readonly LagUD: (inputs?: { in?: Value; lagTimeU?: Value; lagTimeD?: Value }) => Signal;
  /** in = 0, diff = 0.01 */ readonly LastValue: (inputs?: { in?: Value; diff?: Value }) => Signal;
  /** in = 0, trig = 0 */ readonly Latch: (inputs?: { in?: Value; trig?: Value }) => Signal;
  /** minfreq = 11025, maxfreq = 22050, a = 1, b = 3, c = 0.5, d = 0.5, x0 = 0.340823, y0 = -0.3827009 */ readonly Latoocarfian2DC: (inputs?: { minfreq?: Value; maxfreq?: Value; a?: Value; b?: Value; c?: Value; d?: Value; x0?: Value; y0?: Value }) => Signal;
  /** minfreq = 11025, maxfreq = 22050, a = 1, b = 3, c = 0.5, d = 0.5, x0 = 0.340823, y0 = -0.3827009 */ readonly Latoocarfian2DL: (inputs?: { minfreq?: Value; maxfreq?: Value; a?: Value; b?: Value; c?: Value; d?: Value; x0?: Value; y0?: Value }) => Signal;
  /** minfreq = 11025, maxfreq = 22050, a = 1, b = 3, c = 0.5, d = 0.5, x0 = 0.340823, y0 = -0.3827009 */ readonly Latoocarfian2DN: (inputs?: { minfreq?: Value; maxfreq?: Value; a?: Value; b?: Value; c?: Value; d?: Value; x0?: Value; y0?: Value }) => Signal;
  /** freq = 22050, a = 1, b = 3, c = 0.5, d = 0.5, xi = 0.5, yi = 0.5 */ readonly LatoocarfianC: (inputs?: { freq?: Value; a?: Value; b?: Value; c?: Value; d?: Value; xi?: Value; yi?: Value }) => Signal;
  /** freq = 22050, a = 1, b = 3, c = 0.5, d = 0.5, xi = 0.5, yi = 0.5 */ readonly LatoocarfianL: (inputs?: { freq?: Value; a?: Value; b?: Value; c?: Value; d?: Value; xi?: Value; yi?: Value }) => Signal;
  /** freq = 22050, a = 1, b = 3, c = 0.5, d = 0.5, xi = 0.5, yi = 0.5 */ readonly LatoocarfianN: (inputs?: { freq?: Value; a?: Value; b?: Value; c?: Value; d?: Value; xi?: Value; yi?: Value }) => Signal;
  /** minfreq = 5, maxfreq = 10, a = 1, b = 3, c = 0.5, d = 0.5, x0 = 0.340823, y0 = -0.3827009 */ readonly LatoocarfianTrig: (inputs?: { minfreq?: Value; maxfreq?: Value; a?: Value; b?: Value; c?: Value; d?: Value; x0?: Value; y0?: Value }) => Signal;
  /** in = 0, coef = 0.995 */ readonly LeakDC: (inputs?: { in?: Value; coef?: Value }) => Signal;
  /** a = 0, b = 0 */ readonly LeastChange: (inputs?: { a?: Value; b?: Value }) => Signal;
  /** freq = 20, dev = 1, dist = 0 */ readonly LFBrownNoise0: (inputs?: { freq?: Value; dev?: Value; dist?: Value }) => Signal;
  /** freq = 20, dev = 1, dist = 0 */ readonly LFBrownNoise1: (inputs?: { freq?: Value; dev?: Value; dist?: Value }) => Signal;
  /** freq = 20, dev = 1, dist = 0 */ readonly LFBrownNoise2: (inputs?: { freq?: Value; dev?: Value; dist?: Value }) => Signal;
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
  /** bufnum = 0, reset = 0, offset = 0, numframes = BufFrames of bufnum */ readonly ListTrig: (inputs?: { bufnum?: Value; reset?: Value; offset?: Value; numframes?: Value }) => Signal;
  /** bufnum = 0, reset = 0, numframes = BufFrames of bufnum */ readonly ListTrig2: (inputs?: { bufnum?: Value; reset?: Value; numframes?: Value }) => Signal;
  /** numChannels = 1, numFrames = 1 */ readonly LocalBuf: (inputs?: { numChannels?: Value; numFrames?: Value }) => Signal;
  /** numChannels = 1, default… = 0 */ readonly LocalIn: (inputs?: { numChannels?: number; default?: Value }) => Signal;
  /** channels… */ readonly LocalOut: (inputs: { channels: Value }) => void;
  /** chaosParam = 3, freq = 1000, init = 0.5 */ readonly Logistic: (inputs?: { chaosParam?: Value; freq?: Value; init?: Value }) => Signal;
  /** numChannels = 1, bufnum = 0, rate = 1, gate = 1, startPos = 0, startLoop = 0, endLoop = 0, interpolation = 2 */ readonly LoopBuf: (inputs?: { numChannels?: number; bufnum?: Value; rate?: Value; gate?: Value; startPos?: Value; startLoop?: Value; endLoop?: Value; interpolation?: Value }) => Signal;
  /** minfreq = 11025, maxfreq = 22050, s = 10, r = 28, b = 2.666667, h = 0.02, x0 = 0.09087918, y0 = 2.970775, z0 = 24.28204 */ readonly Lorenz2DC: (inputs?: { minfreq?: Value; maxfreq?: Value; s?: Value; r?: Value; b?: Value; h?: Value; x0?: Value; y0?: Value; z0?: Value }) => Signal;
  /** minfreq = 11025, maxfreq = 22050, s = 10, r = 28, b = 2.666667, h = 0.02, x0 = 0.09087918, y0 = 2.970775, z0 = 24.28204 */ readonly Lorenz2DL: (inputs?: { minfreq?: Value; maxfreq?: Value; s?: Value; r?: Value; b?: Value; h?: Value; x0?: Value; y0?: Value; z0?: Value }) => Signal;
  /** minfreq = 11025, maxfreq = 22050, s = 10, r = 28, b = 2.666667, h = 0.02, x0 = 0.09087918, y0 = 2.970775, z0 = 24.28204 */ readonly Lorenz2DN: (inputs?: { minfreq?: Value; maxfreq?: Value; s?: Value; r?: Value; b?: Value; h?: Value; x0?: Value; y0?: Value; z0?: Value }) => Signal;
  /** freq = 22050, s = 10, r = 28, b = 2.667, h = 0.05, xi = 0.1, yi = 0, zi = 0 */ readonly LorenzL: (inputs?: { freq?: Value; s?: Value; r?: Value; b?: Value; h?: Value; xi?: Value; yi?: Value; zi?: Value }) => Signal;
  /** minfreq = 11025, maxfreq = 22050, s = 10, r = 28, b = 2.666667, h = 0.02, x0 = 0.09087918, y0 = 2.970775, z0 = 24.28204 */ readonly LorenzTrig: (inputs?: { minfreq?: Value; maxfreq?: Value; s?: Value; r?: Value; b?: Value; h?: Value; x0?: Value; y0?: Value; z0?: Value }) => Signal;
  /** freq = 22050, a = 1.5, b = 1.5, c = 0.5, d = 1.5, h = 0.05, xi = 1, yi = 0.2 */ readonly LotkaVolterra: (inputs?: { freq?: Value; a?: Value; b?: Value; c?: Value; d?: Value; h?: Value; xi?: Value; yi?: Value }) => Signal;
  /** chain = 0, smask = 0.25, tmask = 1 */ readonly Loudness: (inputs?: { chain?: Value; smask?: Value; tmask?: Value }) => Signal;
  /** input = 0, source = 0.01, n = 256, p = 10, testE = 0, delta = 0.999, windowtype = 0 */ readonly LPCAnalyzer: (inputs?: { input?: Value; source?: Value; n?: Value; p?: Value; testE?: Value; delta?: Value; windowtype?: Value }) => Signal;
  /** in = 0, freq = 440 */ readonly LPF: (inputs?: { in?: Value; freq?: Value }) => Signal;
  /** in = 0, freq = 1000 */ readonly LPF1: (inputs?: { in?: Value; freq?: Value }) => Signal;
  /** in = 0 */ readonly LPZ1: (inputs?: { in?: Value }) => Signal;
  /** in = 0 */ readonly LPZ2: (inputs?: { in?: Value }) => Signal;
  /** in = 0, bits = 3 */ readonly MantissaMask: (inputs?: { in?: Value; bits?: Value }) => Signal;
  /** in = 0, numsamp = 64 */ readonly Max: (inputs?: { in?: Value; numsamp?: Value }) => Signal;
  /** freq = 440, gate = 1, vel = 100, decay = 0.8, release = 0.8, hard = 0.8, velhard = 0.8, muffle = 0.8, velmuff = 0.8, velcurve = 0.8, stereo = 0.2, tune = 0.5, random = 0.1, stretch = 0.1, sustain = 0 */ readonly MdaPiano: (inputs?: { freq?: Value; gate?: Value; vel?: Value; decay?: Value; release?: Value; hard?: Value; velhard?: Value; muffle?: Value; velmuff?: Value; velcurve?: Value; stereo?: Value; tune?: Value; random?: Value; stretch?: Value; sustain?: Value }) => Signal;
  /** in = 0, trig = 0, length = 10 */ readonly MeanTriggered: (inputs?: { in?: Value; trig?: Value; length?: Value }) => Signal;
  /** input = 0 */ readonly Meddis: (inputs?: { input?: Value }) => Signal;
  /** length = 3, in = 0 */ readonly Median: (inputs?: { length?: Value; in?: Value }) => Signal;
  /** in = 0, trig = 0, length = 10 */ readonly MedianTriggered: (inputs?: { in?: Value; trig?: Value; length?: Value }) => Signal;
  /** excitation = 0, tension = 0.05, loss = 0.99999 */ readonly MembraneCircle: (inputs?: { excitation?: Value; tension?: Value; loss?: Value }) => Signal;
  /** excitation = 0, tension = 0.05, loss = 0.99999 */ readonly MembraneHexagon: (inputs?: { excitation?: Value; tension?: Value; loss?: Value }) => Signal;
  /** bpm = 0, numBeats = 0 */ readonly Metro: (inputs?: { bpm?: Value; numBeats?: Value }) => Signal;
  /** chain = 0, numcoeff = 13 */ readonly MFCC: (inputs?: { chain?: Value; numcoeff?: number }) => Signal;
  /** in = 0, freq = 440, rq = 1, db = 0 */ readonly MidEQ: (inputs?: { in?: Value; freq?: Value; rq?: Value; db?: Value }) => Signal;
  /** x = 0, y = 0, mod = 1 */ readonly ModDif: (inputs?: { x?: Value; y?: Value; mod?: Value }) => Signal;
  /** in = 0, freq = 100, gain = 2, reset = 0 */ readonly MoogFF: (inputs?: { in?: Value; freq?: Value; gain?: Value; reset?: Value }) => Signal;
  /** in = 0, ffreq = 440, res = 0 */ readonly MoogLadder: (inputs?: { in?: Value; ffreq?: Value; res?: Value }) => Signal;
  /** in = 0, fco = 0, res = 0 */ readonly MoogVCF: (inputs?: { in?: Value; fco?: Value; res?: Value }) => Signal;
  /** a = 0, b = 0 */ readonly MostChange: (inputs?: { a?: Value; b?: Value }) => Signal;
  /** minval = 0, maxval = 1, lag = 0.2 */ readonly MouseButton: (inputs?: { minval?: Value; maxval?: Value; lag?: Value }) => Signal;
  /** minval = 0, maxval = 1, warp = 0, lag = 0.2 */ readonly MouseX: (inputs?: { minval?: Value; maxval?: Value; warp?: Value; lag?: Value }) => Signal;
  /** minval = 0, maxval = 1, warp = 0, lag = 0.2 */ readonly MouseY: (inputs?: { minval?: Value; maxval?: Value; warp?: Value; lag?: Value }) => Signal;
  /** in = 0, mul = 1, add = 0 */ readonly MulAdd: (inputs?: { in?: Value; mul?: Value; add?: Value }) => Signal;
  /** in = 0, maxdelay1 = 0.036, delay1 = 0.036, gain1 = 0.08, maxdelay2 = 0.03, delay2 = 0.03, gain2 = 0.3 */ readonly NestedAllpassN: (inputs?: { in?: Value; maxdelay1?: Value; delay1?: Value; gain1?: Value; maxdelay2?: Value; delay2?: Value; gain2?: Value }) => Signal;
  /** inLeft = 0, inRight = 0, rt60 = 1, stereo = 0.5, lowFreq = 200, lowRatio = 0.5, hiFreq = 4000, hiRatio = 0.5, earlyDiffusion = 0.5, lateDiffusion = 0.5, modRate = 0.2, modDepth = 0.3 */ readonly NHHall: (inputs?: { inLeft?: Value; inRight?: Value; rt60?: Value; stereo?: Value; lowFreq?: Value; lowRatio?: Value; hiFreq?: Value; hiRatio?: Value; earlyDiffusion?: Value; lateDiffusion?: Value; modRate?: Value; modDepth?: Value }) => Signal;
  /** input = 0, a = 0, b = 0, d = 0, c = 0, l = 0 */ readonly NLFiltC: (inputs?: { input?: Value; a?: Value; b?: Value; d?: Value; c?: Value; l?: Value }) => Signal;
  /** input = 0, a = 0, b = 0, d = 0, c = 0, l = 0 */ readonly NLFiltL: (inputs?: { input?: Value; a?: Value; b?: Value; d?: Value; c?: Value; l?: Value }) => Signal;
  /** input = 0, a = 0, b = 0, d = 0, c = 0, l = 0 */ readonly NLFiltN: (inputs?: { input?: Value; a?: Value; b?: Value; d?: Value; c?: Value; l?: Value }) => Signal;
  readonly NodeID: () => Signal;
  /** in = 0, level = 1, dur = 0.01 */ readonly Normalizer: (inputs?: { in?: Value; level?: Value; dur?: Value }) => Signal;
  /** lo = 0, hi = 1, n = 0 */ readonly NRand: (inputs?: { lo?: Value; hi?: Value; n?: Value }) => Signal;
  /** input = 0, lossarray… = 1, karray…, delaylengtharray… */ readonly NTube: (inputs: { input?: Value; lossarray?: Value; karray: Value; delaylengtharray: Value }) => Signal;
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
  /** input = 0, windowsize = 1, hopsize = 0.1 */ readonly OnsetStatistics: (inputs?: { input?: Value; windowsize?: Value; hopsize?: Value }) => Signal;
  /** reset = 0, rate = 0.01, epsilon = 1, mu = 1, q = 1, initx = 0.5, inity = 0.5, initz = 0.5 */ readonly Oregonator: (inputs?: { reset?: Value; rate?: Value; epsilon?: Value; mu?: Value; q?: Value; initx?: Value; inity?: Value; initz?: Value }) => Signal;
  /** bufnum = 0, freq = 440, phase = 0 */ readonly Osc: (inputs?: { bufnum?: Value; freq?: Value; phase?: Value }) => Signal;
  /** bufnum = 0, freq = 440, phase = 0 */ readonly OscN: (inputs?: { bufnum?: Value; freq?: Value; phase?: Value }) => Signal;
  /** bus = 0, channels… */ readonly Out: (inputs: { bus?: Value; channels: Value }) => void;
  /** chain = 0, bufsize, frombin = 0, zeroothers = 0, magsphases… */ readonly PackFFT: (inputs: { chain?: Value; bufsize: number; frombin?: number; zeroothers?: Value; magsphases: Value }) => Signal;
  /** in = 0, pos = 0, level = 1 */ readonly Pan2: (inputs?: { in?: Value; pos?: Value; level?: Value }) => Signal;
  /** in = 0, xpos = 0, ypos = 0, level = 1 */ readonly Pan4: (inputs?: { in?: Value; xpos?: Value; ypos?: Value; level?: Value }) => Signal;
  /** numChannels, in = 0, pos = 0, level = 1, width = 2, orientation = 0.5 */ readonly PanAz: (inputs: { numChannels: number; in?: Value; pos?: Value; level?: Value; width?: Value; orientation?: Value }) => Signal;
  /** in = 0, azimuth = 0, elevation = 0, gain = 1 */ readonly PanB: (inputs?: { in?: Value; azimuth?: Value; elevation?: Value; gain?: Value }) => Signal;
  /** in = 0, azimuth = 0, gain = 1 */ readonly PanB2: (inputs?: { in?: Value; azimuth?: Value; gain?: Value }) => Signal;
  /** numChannels, in = 0, pos = 0, level = 1, width = 2 */ readonly PanX: (inputs: { numChannels: number; in?: Value; pos?: Value; level?: Value; width?: Value }) => Signal;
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
  /** bufferA = 0, bufferB = 0, tolerance = 0, remove = 0 */ readonly PV_CommonMag: (inputs?: { bufferA?: Value; bufferB?: Value; tolerance?: Value; remove?: Value }) => Signal;
  /** bufferA = 0, bufferB = 0, tolerance = 0, remove = 0 */ readonly PV_CommonMul: (inputs?: { bufferA?: Value; bufferB?: Value; tolerance?: Value; remove?: Value }) => Signal;
  /** buffer = 0, thresh = 50, slopeBelow = 1, slopeAbove = 1 */ readonly PV_Compander: (inputs?: { buffer?: Value; thresh?: Value; slopeBelow?: Value; slopeAbove?: Value }) => Signal;
  /** buffer = 0, areal = 0, aimag = 0 */ readonly PV_ConformalMap: (inputs?: { buffer?: Value; areal?: Value; aimag?: Value }) => Signal;
  /** buffer = 0 */ readonly PV_Conj: (inputs?: { buffer?: Value }) => Signal;
  /** bufferA = 0, bufferB = 0 */ readonly PV_Copy: (inputs?: { bufferA?: Value; bufferB?: Value }) => Signal;
  /** bufferA = 0, bufferB = 0 */ readonly PV_CopyPhase: (inputs?: { bufferA?: Value; bufferB?: Value }) => Signal;
  /** buffer = 0, trig = 0 */ readonly PV_Diffuser: (inputs?: { buffer?: Value; trig?: Value }) => Signal;
  /** bufferA = 0, bufferB = 0 */ readonly PV_Div: (inputs?: { bufferA?: Value; bufferB?: Value }) => Signal;
  /** buffer = 0 */ readonly PV_EvenBin: (inputs?: { buffer?: Value }) => Signal;
  /** buffer = 0, freeze = 0 */ readonly PV_Freeze: (inputs?: { buffer?: Value; freeze?: Value }) => Signal;
  /** buffer = 0, proph = 0, propf = 0, threshold = 1, waittime = 0.04 */ readonly PV_HainsworthFoote: (inputs?: { buffer?: Value; proph?: Value; propf?: Value; threshold?: Value; waittime?: Value }) => Signal;
  /** buffer = 0, propsc = 0.25, prophfe = 0.25, prophfc = 0.25, propsf = 0.25, threshold = 1, waittime = 0.04 */ readonly PV_JensenAndersen: (inputs?: { buffer?: Value; propsc?: Value; prophfe?: Value; prophfc?: Value; propsf?: Value; threshold?: Value; waittime?: Value }) => Signal;
  /** buffer = 0, threshold = 0 */ readonly PV_LocalMax: (inputs?: { buffer?: Value; threshold?: Value }) => Signal;
  /** buffer = 0, threshold = 0 */ readonly PV_MagAbove: (inputs?: { buffer?: Value; threshold?: Value }) => Signal;
  /** buffer = 0, threshold = 0 */ readonly PV_MagBelow: (inputs?: { buffer?: Value; threshold?: Value }) => Signal;
  /** buffer = 0, threshold = 0 */ readonly PV_MagClip: (inputs?: { buffer?: Value; threshold?: Value }) => Signal;
  /** bufferA = 0, bufferB = 0, zeroed = 0.0001 */ readonly PV_MagDiv: (inputs?: { bufferA?: Value; bufferB?: Value; zeroed?: Value }) => Signal;
  /** buffer = 0 */ readonly PV_MagExp: (inputs?: { buffer?: Value }) => Signal;
  /** buffer = 0, freeze = 0 */ readonly PV_MagFreeze: (inputs?: { buffer?: Value; freeze?: Value }) => Signal;
  /** buffer = 0, thresh = 1, remove = 0 */ readonly PV_MagGate: (inputs?: { buffer?: Value; thresh?: Value; remove?: Value }) => Signal;
  /** buffer = 0 */ readonly PV_MagLog: (inputs?: { buffer?: Value }) => Signal;
  /** bufferA = 0, bufferB = 0, remove = 1 */ readonly PV_MagMinus: (inputs?: { bufferA?: Value; bufferB?: Value; remove?: Value }) => Signal;
  /** bufferA = 0, bufferB = 0 */ readonly PV_MagMul: (inputs?: { bufferA?: Value; bufferB?: Value }) => Signal;
  /** buffer = 0, mul = 1, add = 0 */ readonly PV_MagMulAdd: (inputs?: { buffer?: Value; mul?: Value; add?: Value }) => Signal;
  /** buffer = 0 */ readonly PV_MagNoise: (inputs?: { buffer?: Value }) => Signal;
  /** buffer = 0, stretch = 1, shift = 0 */ readonly PV_MagShift: (inputs?: { buffer?: Value; stretch?: Value; shift?: Value }) => Signal;
  /** buffer = 0, bins = 0 */ readonly PV_MagSmear: (inputs?: { buffer?: Value; bins?: Value }) => Signal;
  /** buffer = 0, factor = 0.1 */ readonly PV_MagSmooth: (inputs?: { buffer?: Value; factor?: Value }) => Signal;
  /** buffer = 0 */ readonly PV_MagSquared: (inputs?: { buffer?: Value }) => Signal;
  /** bufferA = 0, bufferB = 0, zerolimit = 0 */ readonly PV_MagSubtract: (inputs?: { bufferA?: Value; bufferB?: Value; zerolimit?: Value }) => Signal;
  /** bufferA = 0, bufferB = 0 */ readonly PV_Max: (inputs?: { bufferA?: Value; bufferB?: Value }) => Signal;
  /** bufferA = 0, bufferB = 0 */ readonly PV_Min: (inputs?: { bufferA?: Value; bufferB?: Value }) => Signal;
  /** bufferA = 0, bufferB = 0, morph = 0 */ readonly PV_Morph: (inputs?: { bufferA?: Value; bufferB?: Value; morph?: Value }) => Signal;
  /** bufferA = 0, bufferB = 0 */ readonly PV_Mul: (inputs?: { bufferA?: Value; bufferB?: Value }) => Signal;
  /** buffer = 0 */ readonly PV_OddBin: (inputs?: { buffer?: Value }) => Signal;
  /** buffer = 0, shift = 0, integrate = 0 */ readonly PV_PhaseShift: (inputs?: { buffer?: Value; shift?: Value; integrate?: Value }) => Signal;
  /** buffer = 0 */ readonly PV_PhaseShift270: (inputs?: { buffer?: Value }) => Signal;
  /** buffer = 0 */ readonly PV_PhaseShift90: (inputs?: { buffer?: Value }) => Signal;
  /** buffer = 0, wipe = 0, trig = 0 */ readonly PV_RandComb: (inputs?: { buffer?: Value; wipe?: Value; trig?: Value }) => Signal;
  /** bufferA = 0, bufferB = 0, wipe = 0, trig = 0 */ readonly PV_RandWipe: (inputs?: { bufferA?: Value; bufferB?: Value; wipe?: Value; trig?: Value }) => Signal;
  /** buffer = 0, numTeeth = 0, phase = 0, width = 0.5 */ readonly PV_RectComb: (inputs?: { buffer?: Value; numTeeth?: Value; phase?: Value; width?: Value }) => Signal;
  /** bufferA = 0, bufferB = 0, numTeeth = 0, phase = 0, width = 0.5 */ readonly PV_RectComb2: (inputs?: { bufferA?: Value; bufferB?: Value; numTeeth?: Value; phase?: Value; width?: Value }) => Signal;
  /** buffer = 0, numPartials = 8, ratio = 2, strength = 0.1 */ readonly PV_SpectralEnhance: (inputs?: { buffer?: Value; numPartials?: Value; ratio?: Value; strength?: Value }) => Signal;
  /** bufferA = 0, bufferB = 0, fade = 0 */ readonly PV_XFade: (inputs?: { bufferA?: Value; bufferB?: Value; fade?: Value }) => Signal;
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
  /** in = 0, ffreq = 440, res = 0, dist = 0 */ readonly RLPFD: (inputs?: { in?: Value; ffreq?: Value; res?: Value; dist?: Value }) => Signal;
  /** in = 0, lpFreq = 10 */ readonly RMS: (inputs?: { in?: Value; lpFreq?: Value }) => Signal;
  /** freq = 22050, a = 0.2, b = 0.2, c = 5.7, h = 0.05, xi = 0.1, yi = 0, zi = 0 */ readonly RosslerL: (inputs?: { freq?: Value; a?: Value; b?: Value; c?: Value; h?: Value; xi?: Value; yi?: Value; zi?: Value }) => Signal;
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
  /** bufnum = 0, gap = 2, alternate = 1 */ readonly Sieve1: (inputs?: { bufnum?: Value; gap?: Value; alternate?: Value }) => Signal;
  /** in = 0, limit = 1 */ readonly SineShaper: (inputs?: { in?: Value; limit?: Value }) => Signal;
  /** trigger = 0, dur = 1, freq = 440 */ readonly SinGrain: (inputs?: { trigger?: Value; dur?: Value; freq?: Value }) => Signal;
  /** trigger = 0, dur = 1, freq = 440, envbuf = 0 */ readonly SinGrainB: (inputs?: { trigger?: Value; dur?: Value; freq?: Value; envbuf?: Value }) => Signal;
  /** trigger = 0, dur = 1, freq = 440, envbuf = 0, azimuth = 0, elevation = 0, rho = 1, wComp = 0 */ readonly SinGrainBBF: (inputs?: { trigger?: Value; dur?: Value; freq?: Value; envbuf?: Value; azimuth?: Value; elevation?: Value; rho?: Value; wComp?: Value }) => Signal;
  /** trigger = 0, dur = 1, freq = 440, azimuth = 0, elevation = 0, rho = 1, wComp = 0 */ readonly SinGrainBF: (inputs?: { trigger?: Value; dur?: Value; freq?: Value; azimuth?: Value; elevation?: Value; rho?: Value; wComp?: Value }) => Signal;
  /** trigger = 0, dur = 1, freq = 440, envbuf1 = 0, envbuf2 = 0, ifac = 0.5 */ readonly SinGrainI: (inputs?: { trigger?: Value; dur?: Value; freq?: Value; envbuf1?: Value; envbuf2?: Value; ifac?: Value }) => Signal;
  /** trigger = 0, dur = 1, freq = 440, envbuf1 = 0, envbuf2 = 0, ifac = 0.5, azimuth = 0, elevation = 0, rho = 1, wComp = 0 */ readonly SinGrainIBF: (inputs?: { trigger?: Value; dur?: Value; freq?: Value; envbuf1?: Value; envbuf2?: Value; ifac?: Value; azimuth?: Value; elevation?: Value; rho?: Value; wComp?: Value }) => Signal;
  /** freq = 440, phase = 0 */ readonly SinOsc: (inputs?: { freq?: Value; phase?: Value }) => Signal;
  /** freq = 440, feedback = 0 */ readonly SinOscFB: (inputs?: { freq?: Value; feedback?: Value }) => Signal;
  /** in = 0, up = 1, dn = 1 */ readonly Slew: (inputs?: { in?: Value; up?: Value; dn?: Value }) => Signal;
  /** in = 0 */ readonly Slope: (inputs?: { in?: Value }) => Signal;
  /** in = 0, rate = 44100, smoothing = 0.5 */ readonly SmoothDecimator: (inputs?: { in?: Value; rate?: Value; smoothing?: Value }) => Signal;
  /** bufnum = 0, sortrate = 10, reset = 0 */ readonly SortBuf: (inputs?: { bufnum?: Value; sortrate?: Value; reset?: Value }) => Signal;
  /** in = 0, a0 = 0, a1 = 0, a2 = 0, b1 = 0, b2 = 0 */ readonly SOS: (inputs?: { in?: Value; a0?: Value; a1?: Value; a2?: Value; b1?: Value; b2?: Value }) => Signal;
  /** bus = 0 */ readonly SoundIn: (inputs?: { bus?: Value }) => Signal;
  /** buffer = 0 */ readonly SpecCentroid: (inputs?: { buffer?: Value }) => Signal;
  /** buffer = 0 */ readonly SpecFlatness: (inputs?: { buffer?: Value }) => Signal;
  /** buffer = 0, fraction = 0.5, interpolate = 0, binout = 0 */ readonly SpecPcile: (inputs?: { buffer?: Value; fraction?: Value; interpolate?: Value; binout?: Value }) => Signal;
  /** fft = 0, fftsize = 2048, numbands = 1 */ readonly SpectralEntropy: (inputs?: { fft?: Value; fftsize?: Value; numbands?: number }) => Signal;
  /** in = 0, spring = 1, damp = 0 */ readonly Spring: (inputs?: { in?: Value; spring?: Value; damp?: Value }) => Signal;
  /** reset = 0, rate = 0.1, k1 = 27.9, k2 = 1.5, alpha = 0.1, beta = 10.1, mu = 0.3, rho = 10.1, initx = 0.9, inity = 0.1 */ readonly SpruceBudworm: (inputs?: { reset?: Value; rate?: Value; k1?: Value; k2?: Value; alpha?: Value; beta?: Value; mu?: Value; rho?: Value; initx?: Value; inity?: Value }) => Signal;
  /** in = 0, pitchratio = 2, zcperchunk = 1, memlen = 0.1 */ readonly Squiz: (inputs?: { in?: Value; pitchratio?: Value; zcperchunk?: Value; memlen?: Value }) => Signal;
  /** minfreq = 11025, maxfreq = 22050, k = 1.4, x0 = 4.97898, y0 = 5.747342 */ readonly Standard2DC: (inputs?: { minfreq?: Value; maxfreq?: Value; k?: Value; x0?: Value; y0?: Value }) => Signal;
  /** minfreq = 11025, maxfreq = 22050, k = 1.4, x0 = 4.97898, y0 = 5.747342 */ readonly Standard2DL: (inputs?: { minfreq?: Value; maxfreq?: Value; k?: Value; x0?: Value; y0?: Value }) => Signal;
  /** minfreq = 11025, maxfreq = 22050, k = 1.4, x0 = 4.97898, y0 = 5.747342 */ readonly Standard2DN: (inputs?: { minfreq?: Value; maxfreq?: Value; k?: Value; x0?: Value; y0?: Value }) => Signal;
  /** freq = 22050, k = 1, xi = 0.5, yi = 0 */ readonly StandardL: (inputs?: { freq?: Value; k?: Value; xi?: Value; yi?: Value }) => Signal;
  /** freq = 22050, k = 1, xi = 0.5, yi = 0 */ readonly StandardN: (inputs?: { freq?: Value; k?: Value; xi?: Value; yi?: Value }) => Signal;
  /** minfreq = 5, maxfreq = 10, k = 1.4, x0 = 4.97898, y0 = 5.747342 */ readonly StandardTrig: (inputs?: { minfreq?: Value; maxfreq?: Value; k?: Value; x0?: Value; y0?: Value }) => Signal;
  /** trig = 0, reset = 0, min = 0, max = 7, step = 1, resetval = min */ readonly Stepper: (inputs?: { trig?: Value; reset?: Value; min?: Value; max?: Value; step?: Value; resetval?: Value }) => Signal;
  /** in = 0, kernelL = 0, kernelR = 0, trigger = 0, framesize = 2048, crossfade = 1 */ readonly StereoConvolution2L: (inputs?: { in?: Value; kernelL?: Value; kernelR?: Value; trigger?: Value; framesize?: Value; crossfade?: Value }) => Signal;
  /** input = 0, delayTime = 0.003, res = 0.9 */ readonly Streson: (inputs?: { input?: Value; delayTime?: Value; res?: Value }) => Signal;
  readonly SubsampleOffset: () => Signal;
  /** in0 = 0, in1 = 0, in2 = 0 */ readonly Sum3: (inputs?: { in0?: Value; in1?: Value; in2?: Value }) => Signal;
  /** in0 = 0, in1 = 0, in2 = 0, in3 = 0 */ readonly Sum4: (inputs?: { in0?: Value; in1?: Value; in2?: Value; in3?: Value }) => Signal;
  /** trig = 0, step = 1, reset = 0, resetval = 0 */ readonly Summer: (inputs?: { trig?: Value; step?: Value; reset?: Value; resetval?: Value }) => Signal;
  /** signal = 0, cutoff = 2200, res = 0.1, lowpass = 1, bandpass = 0, highpass = 0, notch = 0, peak = 0 */ readonly SVF: (inputs?: { signal?: Value; cutoff?: Value; res?: Value; lowpass?: Value; bandpass?: Value; highpass?: Value; notch?: Value; peak?: Value }) => Signal;
  /** trig = 0, rate = 1 */ readonly Sweep: (inputs?: { trig?: Value; rate?: Value }) => Signal;
  /** in = 0, drylevel = 1, wetlevel = 1, delaytime = 1, delayfactor = 0.7, maxdelaytime = 20 */ readonly SwitchDelay: (inputs?: { in?: Value; drylevel?: Value; wetlevel?: Value; delaytime?: Value; delayfactor?: Value; maxdelaytime?: Value }) => Signal;
  /** syncFreq = 440, sawFreq = 440 */ readonly SyncSaw: (inputs?: { syncFreq?: Value; sawFreq?: Value }) => Signal;
  /** in = 0, offset = 0 */ readonly T2A: (inputs?: { in?: Value; offset?: Value }) => Signal;
  /** in = 0 */ readonly T2K: (inputs?: { in?: Value }) => Signal;
  /** in = 0, g = 10, damp = 0, friction = 0.01 */ readonly TBall: (inputs?: { in?: Value; g?: Value; damp?: Value; friction?: Value }) => Signal;
  /** lo = 0, hi = 1, prob1 = 0, prob2 = 0, trig = 0 */ readonly TBetaRand: (inputs?: { lo?: Value; hi?: Value; prob1?: Value; prob2?: Value; trig?: Value }) => Signal;
  /** lo = 0, hi = 1, dev = 1, dist = 0, trig = 0 */ readonly TBrownRand: (inputs?: { lo?: Value; hi?: Value; dev?: Value; dist?: Value; trig?: Value }) => Signal;
  /** in = 0, dur = 0.1 */ readonly TDelay: (inputs?: { in?: Value; dur?: Value }) => Signal;
  /** dur = 1, reset = 0, doneAction = 0, level = 1, gapFirst = 0 */ readonly TDuty: (inputs?: { dur?: Value; reset?: Value; doneAction?: Value; level?: Value; gapFirst?: Value }) => Signal;
  /** input = 0, reset = 0, ratex = 0.01, ratey = 0.01, alpha = 1, beta = 1, eta = 1, initx = 0, inity = 0 */ readonly TermanWang: (inputs?: { input?: Value; reset?: Value; ratex?: Value; ratey?: Value; alpha?: Value; beta?: Value; eta?: Value; initx?: Value; inity?: Value }) => Signal;
  /** lo = 0.01, hi = 1, trig = 0 */ readonly TExpRand: (inputs?: { lo?: Value; hi?: Value; trig?: Value }) => Signal;
  /** lo = 0, hi = 1, trig = 0 */ readonly TGaussRand: (inputs?: { lo?: Value; hi?: Value; trig?: Value }) => Signal;
  /** numChannels = 1, trigger = 0, bufnum = 0, rate = 1, centerPos = 0, dur = 0.1, pan = 0, amp = 0.1, interp = 4 */ readonly TGrains: (inputs?: { numChannels?: number; trigger?: Value; bufnum?: Value; rate?: Value; centerPos?: Value; dur?: Value; pan?: Value; amp?: Value; interp?: Value }) => Signal;
  /** trig = 0 */ readonly Timer: (inputs?: { trig?: Value }) => Signal;
  /** lo = 0, hi = 127, trig = 0 */ readonly TIRand: (inputs?: { lo?: Value; hi?: Value; trig?: Value }) => Signal;
  /** trig = 0 */ readonly ToggleFF: (inputs?: { trig?: Value }) => Signal;
  /** lo = 0, hi = 1, trig = 0 */ readonly TRand: (inputs?: { lo?: Value; hi?: Value; trig?: Value }) => Signal;
  /** in = 0, dur = 0.1 */ readonly Trig: (inputs?: { in?: Value; dur?: Value }) => Signal;
  /** in = 0, dur = 0.1 */ readonly Trig1: (inputs?: { in?: Value; dur?: Value }) => Signal;
  /** in = 0, trig = 0 */ readonly TrigAvg: (inputs?: { in?: Value; trig?: Value }) => Signal;
  /** in = 0, normalize = 0, array… */ readonly TWindex: (inputs: { in?: Value; normalize?: Value; array: Value }) => Signal;
  /** in = 0, freq = 440, radius = 0.8 */ readonly TwoPole: (inputs?: { in?: Value; freq?: Value; radius?: Value }) => Signal;
  /** input = 0, k = 0.01, loss = 1, d1length = 100, d2length = 100 */ readonly TwoTube: (inputs?: { input?: Value; k?: Value; loss?: Value; d1length?: Value; d2length?: Value }) => Signal;
  /** in = 0, freq = 440, radius = 0.8 */ readonly TwoZero: (inputs?: { in?: Value; freq?: Value; radius?: Value }) => Signal;
  /** chain = 0, bufsize = 0, binindex = 0, whichmeasure = 0 */ readonly Unpack1FFT: (inputs?: { chain?: Value; bufsize?: Value; binindex?: Value; whichmeasure?: Value }) => Signal;
  /** in = 0, time = 0.1, start = in */ readonly VarLag: (inputs?: { in?: Value; time?: Value; start?: Value }) => Signal;
  /** freq = 440, iphase = 0, width = 0.5 */ readonly VarSaw: (inputs?: { freq?: Value; iphase?: Value; width?: Value }) => Signal;
  /** numChannels, in = 0, bufnum = 0, azimuth = 0, elevation = 1, spread = 0 */ readonly VBAP: (inputs: { numChannels: number; in?: Value; bufnum?: Value; azimuth?: Value; elevation?: Value; spread?: Value }) => Signal;
  /** numChannels = 1, bufnum = 0, rate = 1, loop = 0, sendID = 0 */ readonly VDiskIn: (inputs?: { numChannels?: number; bufnum?: Value; rate?: Value; loop?: Value; sendID?: Value }) => Signal;
  /** freq = 440, rate = 6, depth = 0.02, delay = 0, onset = 0, rateVariation = 0.04, depthVariation = 0.1, iphase = 0, trig = 0 */ readonly Vibrato: (inputs?: { freq?: Value; rate?: Value; depth?: Value; delay?: Value; onset?: Value; rateVariation?: Value; depthVariation?: Value; iphase?: Value; trig?: Value }) => Signal;
  /** bufpos = 0, freq = 440, phase = 0 */ readonly VOsc: (inputs?: { bufpos?: Value; freq?: Value; phase?: Value }) => Signal;
  /** bufpos = 0, freq1 = 110, freq2 = 220, freq3 = 440 */ readonly VOsc3: (inputs?: { bufpos?: Value; freq1?: Value; freq2?: Value; freq3?: Value }) => Signal;
  /** trig = 0.1, freq = 400, nCycles = 1, decay = 0.9 */ readonly VOSIM: (inputs?: { trig?: Value; freq?: Value; nCycles?: Value; decay?: Value }) => Signal;
  /** in = 0, winSize = 0.1 */ readonly WAmp: (inputs?: { in?: Value; winSize?: Value }) => Signal;
  /** numChannels = 1, bufnum = 0, pointer = 0, freqScale = 1, windowSize = 0.2, envbufnum = -1, overlaps = 8, windowRandRatio = 0, interp = 1 */ readonly Warp1: (inputs?: { numChannels?: number; bufnum?: Value; pointer?: Value; freqScale?: Value; windowSize?: Value; envbufnum?: Value; overlaps?: Value; windowRandRatio?: Value; interp?: Value }) => Signal;
  /** in = 0, drop = 20, outof = 40, mode = 1 */ readonly WaveLoss: (inputs?: { in?: Value; drop?: Value; outof?: Value; mode?: Value }) => Signal;
  /** bufnum = 0, x = 0, y = 0, xsize = 100, ysize = 100 */ readonly WaveTerrain: (inputs?: { bufnum?: Value; x?: Value; y?: Value; xsize?: Value; ysize?: Value }) => Signal;
  /** input = 0, reset = 0, ratex = 1, ratey = 1, freq = 440, initx = 0, inity = 0, alpha = 0, xexponent = 0, beta = 0, yexponent = 0 */ readonly WeaklyNonlinear: (inputs?: { input?: Value; reset?: Value; ratex?: Value; ratey?: Value; freq?: Value; initx?: Value; inity?: Value; alpha?: Value; xexponent?: Value; beta?: Value; yexponent?: Value }) => Signal;
  /** input = 0, reset = 0, ratex = 1, ratey = 1, freq = 440, initx = 0, inity = 0, alpha = 0, xexponent = 0, beta = 0, yexponent = 0 */ readonly WeaklyNonlinear2: (inputs?: { input?: Value; reset?: Value; ratex?: Value; ratey?: Value; freq?: Value; initx?: Value; inity?: Value; alpha?: Value; xexponent?: Value; beta?: Value; yexponent?: Value }) => Signal;
  readonly WhiteNoise: () => Signal;
  /** in = 0, lo = 0, hi = 1 */ readonly Wrap: (inputs?: { in?: Value; lo?: Value; hi?: Value }) => Signal;
  /** bufnum = 0, in = 0 */ readonly WrapIndex: (inputs?: { bufnum?: Value; in?: Value }) => Signal;
  /** trig = 0, step = 1, min = 0, max = 1, reset = 0, resetval = min */ readonly WrapSummer: (inputs?: { trig?: Value; step?: Value; min?: Value; max?: Value; reset?: Value; resetval?: Value }) => Signal;
  /** inA = 0, inB = 0, pan = 0, level = 1 */ readonly XFade2: (inputs?: { inA?: Value; inB?: Value; pan?: Value; level?: Value }) => Signal;
  /** start = 1, end = 2, dur = 1, doneAction = 0 */ readonly XLine: (inputs?: { start?: Value; end?: Value; dur?: Value; doneAction?: Value }) => Signal;
  /** bus = 0, xfade = 0, channels… */ readonly XOut: (inputs: { bus?: Value; xfade?: Value; channels: Value }) => void;
  /** in = 0 */ readonly ZeroCrossing: (inputs?: { in?: Value }) => Signal;
}

export interface AudioUGens extends Pick<UGens,
  'AllpassC' | 'AllpassL' | 'AllpassN' | 'AmpComp' | 'AmpCompA' | 'Amplitude' | 'AmplitudeMod' | 'APF'
  | 'ArneodoCoulletTresser' | 'ArrayMax' | 'ArrayMin' | 'AverageOutput' | 'AY' | 'B2Ster' | 'Balance' | 'Balance2'
  | 'Ball' | 'BAllPass' | 'BBandPass' | 'BBandStop' | 'BFDecode1' | 'BFEncode1' | 'BFEncode2' | 'BFEncodeSter'
  | 'BFManipulate' | 'BHiPass' | 'BHiPass4' | 'BHiShelf' | 'BiPanB2' | 'Blip' | 'BlitB3' | 'BlitB3Saw'
  | 'BlitB3Square' | 'BlitB3Tri' | 'BLowPass' | 'BLowPass4' | 'BLowShelf' | 'BMoog' | 'BPeakEQ' | 'BPF' | 'BPZ2'
  | 'BRF' | 'BrownNoise' | 'Brusselator' | 'BRZ2' | 'BufAllpassC' | 'BufAllpassL' | 'BufAllpassN' | 'BufCombC'
  | 'BufCombL' | 'BufCombN' | 'BufDelayC' | 'BufDelayL' | 'BufDelayN' | 'BufGrain' | 'BufGrainB' | 'BufGrainBBF'
  | 'BufGrainBF' | 'BufGrainI' | 'BufGrainIBF' | 'BufRd' | 'BufWr' | 'Changed' | 'CheckBadValues' | 'CircleRamp'
  | 'Clip' | 'ClipNoise' | 'CoinGate' | 'CombC' | 'CombL' | 'CombN' | 'Compander' | 'ComplexRes' | 'Convolution'
  | 'Convolution2' | 'Convolution2L' | 'Convolution3' | 'COsc' | 'Crackle' | 'CrossoverDistortion' | 'CuspL'
  | 'CuspN' | 'DC' | 'Decay' | 'Decay2' | 'Decimator' | 'DecodeB2' | 'DegreeToKey' | 'Delay1' | 'Delay2' | 'DelayC'
  | 'DelayL' | 'DelayN' | 'DelTapRd' | 'DelTapWr' | 'Demand' | 'DemandEnvGen' | 'DetectIndex' | 'DetectSilence'
  | 'DFM1' | 'DiodeRingMod' | 'Disintegrator' | 'DiskIn' | 'DiskOut' | 'DoubleNestedAllpassN' | 'DoubleWell'
  | 'DoubleWell2' | 'DoubleWell3' | 'DPW3Tri' | 'DPW4Saw' | 'Dust' | 'Dust2' | 'Duty' | 'DWGBowed'
  | 'DWGBowedSimple' | 'DWGBowedTor' | 'DWGPlucked' | 'DWGPlucked2' | 'DWGPluckedStiff' | 'DWGSoundBoard'
  | 'DynKlank' | 'EnvDetect' | 'EnvFollow' | 'EnvGen' | 'FBSineC' | 'FBSineL' | 'FBSineN' | 'Fhn2DC' | 'Fhn2DL'
  | 'Fhn2DN' | 'FhnTrig' | 'FitzHughNagumo' | 'FM7' | 'FMGrain' | 'FMGrainB' | 'FMGrainBBF' | 'FMGrainBF'
  | 'FMGrainI' | 'FMGrainIBF' | 'FMHDecode1' | 'FMHEncode1' | 'FMHEncode2' | 'Fold' | 'FoldIndex' | 'Formant'
  | 'Formlet' | 'FOS' | 'FreeVerb' | 'FreeVerb2' | 'FreqShift' | 'Friction' | 'FSinOsc' | 'Gammatone' | 'Gate'
  | 'GaussTrig' | 'Gbman2DC' | 'Gbman2DL' | 'Gbman2DN' | 'GbmanL' | 'GbmanN' | 'GbmanTrig' | 'Gendy1' | 'Gendy2'
  | 'Gendy3' | 'Gendy4' | 'Gendy5' | 'GlitchBPF' | 'GlitchBRF' | 'GlitchHPF' | 'GlitchRHPF' | 'GrainBuf' | 'GrainFM'
  | 'GrainIn' | 'GrainSin' | 'GravityGrid' | 'GravityGrid2' | 'GrayNoise' | 'Greyhole' | 'GreyholeRaw' | 'GVerb'
  | 'HairCell' | 'Hasher' | 'Henon2DC' | 'Henon2DL' | 'Henon2DN' | 'HenonC' | 'HenonL' | 'HenonN' | 'HenonTrig'
  | 'Hilbert' | 'HPF' | 'HPZ1' | 'HPZ2' | 'IEnvGen' | 'IFFT' | 'IIRFilter' | 'Impulse' | 'In' | 'Index'
  | 'IndexInBetween' | 'IndexL' | 'InFeedback' | 'InGrain' | 'InGrainB' | 'InGrainBBF' | 'InGrainBF' | 'InGrainI'
  | 'InGrainIBF' | 'InRange' | 'InRect' | 'InsideOut' | 'Integrator' | 'JPverb' | 'JPverbRaw' | 'K2A' | 'Klang'
  | 'Klank' | 'KmeansToBPSet1' | 'Lag' | 'Lag2' | 'Lag2UD' | 'Lag3' | 'Lag3UD' | 'LagUD' | 'LastValue' | 'Latch'
  | 'Latoocarfian2DC' | 'Latoocarfian2DL' | 'Latoocarfian2DN' | 'LatoocarfianC' | 'LatoocarfianL' | 'LatoocarfianN'
  | 'LatoocarfianTrig' | 'LeakDC' | 'LeastChange' | 'LFBrownNoise0' | 'LFBrownNoise1' | 'LFBrownNoise2'
  | 'LFClipNoise' | 'LFCub' | 'LFDClipNoise' | 'LFDNoise0' | 'LFDNoise1' | 'LFDNoise3' | 'LFGauss' | 'LFNoise0'
  | 'LFNoise1' | 'LFNoise2' | 'LFPar' | 'LFPulse' | 'LFSaw' | 'LFTri' | 'Limiter' | 'LinCongC' | 'LinCongL'
  | 'LinCongN' | 'Line' | 'LinExp' | 'LinPan2' | 'LinXFade2' | 'LocalIn' | 'LocalOut' | 'Logistic' | 'LoopBuf'
  | 'Lorenz2DC' | 'Lorenz2DL' | 'Lorenz2DN' | 'LorenzL' | 'LorenzTrig' | 'LotkaVolterra' | 'LPCAnalyzer' | 'LPF'
  | 'LPF1' | 'LPZ1' | 'LPZ2' | 'MantissaMask' | 'MdaPiano' | 'MeanTriggered' | 'Meddis' | 'Median'
  | 'MedianTriggered' | 'MembraneCircle' | 'MembraneHexagon' | 'Metro' | 'MidEQ' | 'ModDif' | 'MoogFF'
  | 'MoogLadder' | 'MoogVCF' | 'MostChange' | 'MulAdd' | 'NestedAllpassN' | 'NHHall' | 'NLFiltC' | 'NLFiltL'
  | 'NLFiltN' | 'Normalizer' | 'NTube' | 'OffsetOut' | 'OnePole' | 'OneZero' | 'Oregonator' | 'Osc' | 'OscN' | 'Out'
  | 'Pan2' | 'Pan4' | 'PanAz' | 'PanB' | 'PanB2' | 'PanX' | 'PartConv' | 'Peak' | 'PeakFollower' | 'Phasor'
  | 'PinkNoise' | 'PitchShift' | 'PlayBuf' | 'Pluck' | 'PMOsc' | 'Poll' | 'PSinGrain' | 'Pulse' | 'PulseCount'
  | 'PulseDivider' | 'PV_HainsworthFoote' | 'PV_JensenAndersen' | 'QuadC' | 'QuadL' | 'QuadN' | 'Ramp' | 'RandSeed'
  | 'RecordBuf' | 'ReplaceOut' | 'Resonz' | 'RHPF' | 'Ringz' | 'RLPF' | 'RLPFD' | 'RMS' | 'RosslerL' | 'Rotate2'
  | 'RunningMax' | 'RunningMin' | 'RunningSum' | 'Sanitize' | 'Saw' | 'SawDPW' | 'Schmidt' | 'ScopeOut'
  | 'ScopeOut2' | 'Select' | 'SelectX' | 'SendPeakRMS' | 'SendReply' | 'SendTrig' | 'SetResetFF' | 'Shaper'
  | 'Sieve1' | 'SineShaper' | 'SinGrain' | 'SinGrainB' | 'SinGrainBBF' | 'SinGrainBF' | 'SinGrainI' | 'SinGrainIBF'
  | 'SinOsc' | 'SinOscFB' | 'Slew' | 'Slope' | 'SmoothDecimator' | 'SortBuf' | 'SOS' | 'SoundIn' | 'Spring'
  | 'SpruceBudworm' | 'Squiz' | 'Standard2DC' | 'Standard2DL' | 'Standard2DN' | 'StandardL' | 'StandardN'
  | 'StandardTrig' | 'Stepper' | 'StereoConvolution2L' | 'Streson' | 'Sum3' | 'Sum4' | 'Summer' | 'SVF' | 'Sweep'
  | 'SwitchDelay' | 'SyncSaw' | 'T2A' | 'TBall' | 'TBetaRand' | 'TBrownRand' | 'TDelay' | 'TDuty' | 'TermanWang'
  | 'TExpRand' | 'TGaussRand' | 'TGrains' | 'Timer' | 'TIRand' | 'ToggleFF' | 'TRand' | 'Trig' | 'Trig1' | 'TWindex'
  | 'TwoPole' | 'TwoTube' | 'TwoZero' | 'VarLag' | 'VarSaw' | 'VBAP' | 'VDiskIn' | 'Vibrato' | 'VOsc' | 'VOsc3'
  | 'VOSIM' | 'Warp1' | 'WaveLoss' | 'WaveTerrain' | 'WeaklyNonlinear' | 'WeaklyNonlinear2' | 'WhiteNoise' | 'Wrap'
  | 'WrapIndex' | 'WrapSummer' | 'XFade2' | 'XLine' | 'XOut' | 'ZeroCrossing'
> {}

export interface ControlUGens extends Pick<UGens,
  'A2K' | 'AllpassC' | 'AllpassL' | 'AllpassN' | 'AmpComp' | 'AmpCompA' | 'Amplitude' | 'AmplitudeMod' | 'APF'
  | 'ArrayMax' | 'ArrayMin' | 'AverageOutput' | 'Balance2' | 'Ball' | 'BeatTrack' | 'BeatTrack2' | 'BiPanB2'
  | 'Blip' | 'BPF' | 'BPZ2' | 'BRF' | 'BrownNoise' | 'BRZ2' | 'BufChannels' | 'BufDelayC' | 'BufDelayL'
  | 'BufDelayN' | 'BufDur' | 'BufFrames' | 'BufMax' | 'BufMin' | 'BufRateScale' | 'BufRd' | 'BufSampleRate'
  | 'BufSamples' | 'BufWr' | 'Changed' | 'CheckBadValues' | 'Chromagram' | 'CircleRamp' | 'Clip' | 'ClipNoise'
  | 'CoinGate' | 'CombC' | 'CombL' | 'CombN' | 'Convolution3' | 'COsc' | 'Coyote' | 'Crackle' | 'Crest' | 'DC'
  | 'Decay' | 'Decay2' | 'DecodeB2' | 'DegreeToKey' | 'Delay1' | 'Delay2' | 'DelayC' | 'DelayL' | 'DelayN'
  | 'DelTapRd' | 'DelTapWr' | 'Demand' | 'DemandEnvGen' | 'DetectIndex' | 'DetectSilence' | 'Done' | 'Dust'
  | 'Dust2' | 'Duty' | 'DynKlank' | 'EnvFollow' | 'EnvGen' | 'FFT' | 'FFTCrest' | 'FFTFlux' | 'FFTFluxPos'
  | 'FFTMKL' | 'FFTPeak' | 'FFTPower' | 'FFTSlope' | 'FFTSpread' | 'FFTSubbandFlatness' | 'FFTSubbandPower'
  | 'FFTTrigger' | 'Fhn2DC' | 'Fhn2DL' | 'Fhn2DN' | 'FhnTrig' | 'Fold' | 'FoldIndex' | 'Formlet' | 'FOS' | 'Free'
  | 'FreeSelf' | 'FreeSelfWhenDone' | 'Friction' | 'FSinOsc' | 'Gate' | 'GaussClass' | 'GaussTrig' | 'Gbman2DC'
  | 'Gbman2DL' | 'Gbman2DN' | 'GbmanTrig' | 'Gendy1' | 'Gendy2' | 'Gendy3' | 'Gendy4' | 'Gendy5' | 'GlitchBPF'
  | 'GlitchBRF' | 'GlitchHPF' | 'GlitchRHPF' | 'Goertzel' | 'GrayNoise' | 'HairCell' | 'Hasher' | 'Henon2DC'
  | 'Henon2DL' | 'Henon2DN' | 'HenonTrig' | 'HPF' | 'HPZ1' | 'HPZ2' | 'IEnvGen' | 'IFFT' | 'Impulse' | 'In'
  | 'Index' | 'IndexInBetween' | 'IndexL' | 'InRange' | 'InRect' | 'InsideOut' | 'Integrator' | 'InTrig'
  | 'JPverbRaw' | 'KeyState' | 'KeyTrack' | 'Lag' | 'Lag2' | 'Lag2UD' | 'Lag3' | 'Lag3UD' | 'LagIn' | 'LagUD'
  | 'LastValue' | 'Latch' | 'Latoocarfian2DC' | 'Latoocarfian2DL' | 'Latoocarfian2DN' | 'LatoocarfianTrig'
  | 'LeakDC' | 'LeastChange' | 'LFBrownNoise0' | 'LFBrownNoise1' | 'LFBrownNoise2' | 'LFClipNoise' | 'LFCub'
  | 'LFDClipNoise' | 'LFDNoise0' | 'LFDNoise1' | 'LFDNoise3' | 'LFGauss' | 'LFNoise0' | 'LFNoise1' | 'LFNoise2'
  | 'LFPar' | 'LFPulse' | 'LFSaw' | 'LFTri' | 'Line' | 'Linen' | 'LinExp' | 'LinPan2' | 'LinXFade2' | 'ListTrig'
  | 'ListTrig2' | 'LocalIn' | 'LocalOut' | 'Logistic' | 'Lorenz2DC' | 'Lorenz2DL' | 'Lorenz2DN' | 'LorenzTrig'
  | 'Loudness' | 'LPF' | 'LPF1' | 'LPZ1' | 'LPZ2' | 'MantissaMask' | 'Max' | 'MeanTriggered' | 'Meddis' | 'Median'
  | 'MedianTriggered' | 'Metro' | 'MFCC' | 'MidEQ' | 'ModDif' | 'MoogFF' | 'MoogLadder' | 'MostChange'
  | 'MouseButton' | 'MouseX' | 'MouseY' | 'MulAdd' | 'NLFiltC' | 'NLFiltL' | 'NLFiltN' | 'NumRunningSynths'
  | 'OnePole' | 'OneZero' | 'Onsets' | 'OnsetStatistics' | 'Osc' | 'OscN' | 'Out' | 'PackFFT' | 'Pan2' | 'Pan4'
  | 'PanAz' | 'PanB' | 'PanB2' | 'PanX' | 'Pause' | 'PauseSelf' | 'PauseSelfWhenDone' | 'Peak' | 'PeakFollower'
  | 'Phasor' | 'PinkNoise' | 'Pitch' | 'PlayBuf' | 'PMOsc' | 'Poll' | 'Pulse' | 'PulseCount' | 'PulseDivider'
  | 'PV_Add' | 'PV_BinScramble' | 'PV_BinShift' | 'PV_BinWipe' | 'PV_BrickWall' | 'PV_CommonMag' | 'PV_CommonMul'
  | 'PV_Compander' | 'PV_ConformalMap' | 'PV_Conj' | 'PV_Copy' | 'PV_CopyPhase' | 'PV_Diffuser' | 'PV_Div'
  | 'PV_EvenBin' | 'PV_Freeze' | 'PV_LocalMax' | 'PV_MagAbove' | 'PV_MagBelow' | 'PV_MagClip' | 'PV_MagDiv'
  | 'PV_MagExp' | 'PV_MagFreeze' | 'PV_MagGate' | 'PV_MagLog' | 'PV_MagMinus' | 'PV_MagMul' | 'PV_MagMulAdd'
  | 'PV_MagNoise' | 'PV_MagShift' | 'PV_MagSmear' | 'PV_MagSmooth' | 'PV_MagSquared' | 'PV_MagSubtract' | 'PV_Max'
  | 'PV_Min' | 'PV_Morph' | 'PV_Mul' | 'PV_OddBin' | 'PV_PhaseShift' | 'PV_PhaseShift270' | 'PV_PhaseShift90'
  | 'PV_RandComb' | 'PV_RandWipe' | 'PV_RectComb' | 'PV_RectComb2' | 'PV_SpectralEnhance' | 'PV_XFade' | 'Ramp'
  | 'RandID' | 'RandSeed' | 'RecordBuf' | 'ReplaceOut' | 'Resonz' | 'RHPF' | 'Ringz' | 'RLPF' | 'RLPFD' | 'RMS'
  | 'Rotate2' | 'RunningMax' | 'RunningMin' | 'RunningSum' | 'Sanitize' | 'Saw' | 'SawDPW' | 'Schmidt' | 'ScopeOut'
  | 'ScopeOut2' | 'Select' | 'SelectX' | 'SendPeakRMS' | 'SendReply' | 'SendTrig' | 'SetResetFF' | 'Shaper'
  | 'SharedIn' | 'SharedOut' | 'Sieve1' | 'SinOsc' | 'SinOscFB' | 'Slew' | 'Slope' | 'SOS' | 'SpecCentroid'
  | 'SpecFlatness' | 'SpecPcile' | 'SpectralEntropy' | 'Spring' | 'Squiz' | 'Standard2DC' | 'Standard2DL'
  | 'Standard2DN' | 'StandardTrig' | 'Stepper' | 'Streson' | 'Sum3' | 'Sum4' | 'Summer' | 'SVF' | 'Sweep'
  | 'SyncSaw' | 'T2K' | 'TBall' | 'TBetaRand' | 'TBrownRand' | 'TDelay' | 'TDuty' | 'TExpRand' | 'TGaussRand'
  | 'Timer' | 'TIRand' | 'ToggleFF' | 'TRand' | 'Trig' | 'Trig1' | 'TrigAvg' | 'TWindex' | 'TwoPole' | 'TwoZero'
  | 'VarLag' | 'VarSaw' | 'VBAP' | 'Vibrato' | 'VOsc' | 'VOsc3' | 'WAmp' | 'WaveLoss' | 'WhiteNoise' | 'Wrap'
  | 'WrapIndex' | 'WrapSummer' | 'XFade2' | 'XLine' | 'XOut' | 'ZeroCrossing'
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
  'Dbrown' | 'Dbrown2' | 'Dbufrd' | 'DbufTag' | 'Dbufwr' | 'Dconst' | 'Ddup' | 'Dfsm' | 'Dgauss' | 'Dgeom'
  | 'Dibrown' | 'Diwhite' | 'DNoiseRing' | 'Dpoll' | 'Drand' | 'Dreset' | 'Dseq' | 'Dser' | 'Dseries' | 'Dshuf'
  | 'Dstutter' | 'Dswitch' | 'Dswitch1' | 'Dtag' | 'Dwhite' | 'Dwrand' | 'Dxrand' | 'Unpack1FFT'
> {}
