// tssynth play examples/groove.ts --watch
import { adsr, ar, chord, hz, kr, type LoopEvent, type PieceStage, synthDef } from 'tssynth';

const sampler = synthDef('sampler', { buf: 0, rate: 1, amp: 0.4 }, ({ buf, rate, amp }) => {
  const sound = ar.PlayBuf({ bufnum: buf, rate: kr.BufRateScale({ bufnum: buf }).mul(rate), doneAction: 2 });
  ar.OffsetOut({ channels: sound.mul(amp).dup() });
});
const stab = synthDef('stab', { out: 0, freq: 220, cutoff: 900, gate: 1 }, ({ out, freq, cutoff, gate }) => {
  const level = ar.EnvGen({ envelope: adsr({ decay: 0.1, release: 0.05, level: 0.1 }), gate, doneAction: 2 });
  ar.OffsetOut({ bus: out, channels: ar.RLPF({ in: ar.Saw({ freq }), freq: cutoff, rq: 0.3 }).mul(level) });
});
const lfo = synthDef('lfo', { out: 0 }, ({ out }) => {
  kr.Out({ bus: out, channels: kr.SinOsc({ freq: 0.125 }).exprange(400, 3000) });
});
const echo = synthDef('echo', { from: 0 }, ({ from }) => {
  const dry = ar.In({ bus: from });
  ar.Out({ channels: ar.CombN({ in: dry, maxdelaytime: 0.5, delaytime: [0.36, 0.48] }).madd(0.5, dry) });
});

export default async function groove(stage: PieceStage): Promise<void> {
  const drum = await stage.buffer(new URL('drum.wav', import.meta.url));
  const [send, sweep] = [stage.audioBus(1), stage.controlBus(1)];
  stage.tempo = 125;
  stage.play(lfo, { out: sweep });
  stage.effect(echo, { from: send });

  const hits = [1, 4, 2, 4].map((rate) => ({ def: sampler, buf: drum, rate, amp: 0.5 / rate, beats: 0.5 }));
  stage.loop('drums', hits);
  function* stabs(): Generator<LoopEvent> {
    for (const freq of [chord('A3', 'm7'), hz('A2'), chord('F3', 'maj7'), hz('E2')]) {
      yield { rest: true, beats: 0.75 };
      yield { freq, beats: 1.25, hold: 0.4 };
    }
  }
  stage.loop('stabs', stabs, { def: stab, controls: { out: send, cutoff: sweep } });
}
