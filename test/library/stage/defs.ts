import { ar, ir, kr, synthDef } from '../../../src/library/builder/index.ts';

export const steady = synthDef('steady', { out: 0, level: 0.5, gate: 1 }, ({ out, level, gate }) => {
  kr.FreeSelf({ in: gate.le(0) });
  ar.Out({ bus: out, channels: level });
});

export const doubler = synthDef('doubler', { from: 0, out: 0 }, ({ from, out }) =>
  ar.Out({ bus: out, channels: ar.In({ bus: from }).mul(2) }),
);

export const follower = synthDef('follower', { levels: [0, 0], wave: { value: 0, rate: 'ar' } }, ({ levels, wave }) =>
  ar.Out({ channels: levels.sum().add(wave) }),
);

export const sampler = synthDef('sampler', { buffer: 0 }, ({ buffer: bufnum }) =>
  ar.Out({ channels: ar.PlayBuf({ bufnum, rate: ir.BufRateScale({ bufnum }), doneAction: 2 }) }),
);

/** From 0 towards 1. */
export function ramp(frames: number, channels: number, sampleRate: number) {
  const data = Float32Array.from({ length: frames }, (_, frame) => frame / frames);
  return { sampleRate, channelData: new Array(channels).fill(data) };
}
