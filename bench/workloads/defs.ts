// The benchmark's instruments. None draws a random number, so every server must make the same sound.

import type { SynthDef } from '../../src/core/synthdef/types.ts';
import { adsr, ar, ir, kr, percussive, type Signal, synthDef } from '../../src/library/builder/index.ts';
import { FREE } from '../../synthdefs/source/voice.ts';

const VOICE = { freq: 220, pan: 0, amp: 0.01 };

function play(sound: Signal, { pan, amp }: Record<'pan' | 'amp', Signal>): void {
  ar.Out({ bus: 0, channels: ar.Pan2({ in: sound, pos: pan, level: amp }) });
}

export const sine = synthDef('sine', VOICE, ({ freq, amp }) => {
  ar.Out({ bus: 0, channels: ar.SinOsc({ freq }).mul(amp) });
});

export const subtractive = synthDef('subtractive', { ...VOICE, gate: 1 }, ({ freq, gate, ...place }) => {
  const saws = ar.Saw({ freq: freq.mul([0.997, 1.003]) }).sum();
  const cutoff = kr
    .SinOsc({ freq: freq.mul(0.002) })
    .mul(1200)
    .add(1800);
  const filtered = ar.HPF({ in: ar.RLPF({ in: saws, freq: cutoff, rq: 0.3 }), freq: 60 });
  play(filtered.mul(kr.EnvGen({ envelope: adsr(), gate, doneAction: FREE })), place);
});

/** Lasts a tenth of a second. */
export const note = synthDef('note', VOICE, ({ freq, ...place }) => {
  const level = kr.EnvGen({ envelope: percussive({ attack: 0.005, release: 0.095 }), doneAction: FREE });
  const modulator = ar.SinOsc({ freq: freq.mul(2) }).mul(level.mul(3));
  play(ar.SinOsc({ freq, phase: modulator }).mul(level), place);
});

export const sampler = synthDef('sampler', VOICE, ({ freq, ...place }) => {
  play(ar.PlayBuf({ bufnum: 0, rate: freq.div(440), loop: 1 }), place);
});

export const grains = synthDef('grains', VOICE, ({ freq, pan, amp }) => {
  const trigger = ar.Impulse({ freq: freq.mul(0.05).add(60) });
  const pos = kr.LFSaw({ freq: 0.1 }).mul(0.4).add(0.5);
  const cloud = ar.GrainBuf({ trigger, dur: 0.1, sndbuf: 0, rate: freq.div(440), pos, pan, numChannels: 2 });
  ar.Out({ bus: 0, channels: cloud.mul(amp) });
});

export const effects = synthDef('effects', VOICE, ({ freq, ...place }) => {
  const dry = ar.LFPulse({ freq }).mul(kr.LFPulse({ freq: 2, width: 0.1 }));
  const wobble = kr.SinOsc({ freq: 0.3 }).mul(0.004).add(0.012);
  const chorus = ar.DelayC({ in: dry, maxdelaytime: 0.02, delaytime: wobble });
  const echo = ar.CombL({ in: chorus, maxdelaytime: 0.3, delaytime: 0.27, decaytime: 2 });
  const diffuse = [0.031, 0.017].reduce(
    (sound, delaytime) => ar.AllpassN({ in: sound, maxdelaytime: 0.04, delaytime }),
    echo,
  );
  play(ar.FreeVerb({ in: diffuse, room: 0.8 }), place);
});

export const spectral = synthDef('spectral', VOICE, ({ freq, ...place }) => {
  const chain = kr.FFT({ buffer: ir.LocalBuf({ numFrames: 2048 }), in: ar.LFSaw({ freq }), hop: 0.25 });
  const clipped = kr.PV_MagClip({ buffer: kr.PV_BrickWall({ buffer: chain, wipe: -0.5 }), threshold: 40 });
  play(ar.IFFT({ buffer: clipped }), place);
});

/** Once `drive` is 0, every state in it decays through the denormal numbers. */
export const ringing = synthDef('ringing', { ...VOICE, drive: 1 }, ({ freq, drive, ...place }) => {
  const source = ar.LFSaw({ freq }).mul(kr.Lag({ in: drive, lagTime: 0.05 }));
  const rung = ar.Ringz({ in: ar.OnePole({ in: source, coef: 0.9 }), freq: freq.mul(3), decaytime: 0.1 });
  const filtered = ar.LeakDC({ in: ar.RLPF({ in: rung.mul(0.01), freq: 2000, rq: 0.2 }) });
  const echo = ar.CombN({ in: filtered, maxdelaytime: 0.02, delaytime: 0.013, decaytime: 0.2 });
  play(ar.FreeVerb({ in: echo, room: 0.1 }), place);
});

/** A sine that modulates its own phase through a filter and a clipper, one sample later. */
export const feedback = synthDef(
  'feedback',
  VOICE,
  ({ freq, ...place }) => {
    const sine = ar.SinOsc({ freq, phase: ar.LocalIn({ numChannels: 1 }).mul(0.8) });
    const sound = ar.OnePole({ in: sine, coef: 0.4 }).softclip();
    ar.LocalOut({ channels: sound });
    play(sound, place);
  },
  { blockSize: 1 },
);

const SOURCES = [ar.Saw, ar.Pulse, ar.LFTri, ar.SinOsc, ar.VarSaw, ar.LFPar, ar.LFSaw];
const FILTERS = [ar.RLPF, ar.BPF, ar.LPF, ar.Resonz, ar.HPF, ar.BLowPass];

/** Each `variety` gives another graph, with some seven UGens for each of its `layers`. */
export function variedSound(variety: number, layers: number, freq: Signal): Signal {
  const parts = Array.from({ length: layers }, (_, layer) => {
    const source = SOURCES[(variety + layer * 3) % SOURCES.length]({ freq: freq.mul(1 + layer * 0.501) });
    const sweep = kr.SinOsc({ freq: 0.1 + variety / 97 + layer / 7 });
    const filter = FILTERS[(Math.floor(variety / SOURCES.length) + layer) % FILTERS.length];
    return filter({ in: source, freq: sweep.mul(500).add(900 + variety) });
  });
  return parts.reduce((sum, part) => sum.add(part));
}

export function varied(variety: number): SynthDef {
  return synthDef(`varied${variety}`, { ...VOICE, gate: 1 }, ({ freq, gate, ...place }) => {
    const sound = variedSound(variety, 2 + (variety % 5), freq);
    play(sound.mul(kr.EnvGen({ envelope: adsr(), gate, doneAction: FREE })), place);
  });
}
