// tssynth play examples/ugens/trio.ts -U examples/ugens --watch
import { adsr, ar, hz, kr, loadUGens, type PieceStage, synthDef } from 'tssynth';

const my = await loadUGens(new URL('.', import.meta.url));

const cello = synthDef('cello', { out: 0, freq: 220, gate: 1 }, ({ out, freq, gate }) => {
  const speed = ar.EnvGen({ envelope: adsr({ attack: 0.15, sustain: 0.7, release: 0.3 }), gate });
  const level = kr.EnvGen({ envelope: adsr({ sustain: 1, release: 1, level: 0.4 }), gate, doneAction: 2 });
  const vibrato = kr.SinOsc({ freq: 5.2 }).madd(0.004, 1);
  const string = my.ar.BowedString({ freq: freq.mul(vibrato), speed });
  ar.Out({ bus: out, channels: ar.LPF({ in: ar.LeakDC({ in: string }), freq: 3000 }).mul(level) });
});
const space = synthDef('space', { from: 0 }, ({ from }) => {
  const echoed = my.ar.TapeEcho({ in: ar.In({ bus: from }), time: 0.625, repeats: 0.5 });
  ar.Out({ channels: my.ar.Hall({ in: echoed, time: 4, mix: 0.45 }) });
});

export default function trio(stage: PieceStage): void {
  const send = stage.audioBus(1);
  stage.tempo = 72;
  stage.effect(space, { from: send });
  const line = (names: string, beats: number) => names.split(' ').map((name) => ({ freq: hz(name), beats }));
  stage.loop('bass', line('D2 Bb2 F2 A2', 4), { def: cello, controls: { out: send } });
  stage.loop('tune', line('A3 D4 F4 D4 C4 A3 E4 C#4', 2), { def: cello, controls: { out: send } });
}
