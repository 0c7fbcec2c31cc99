// Sines through a wavefolder. That UGen is in the other file, folder.js: change it, and play again.
import { ar, hz, kr, loadUGens, percussive, scale, synthDef } from 'tssynth';

const my = await loadUGens(new URL('folder.js', import.meta.url));

const bongo = synthDef('bongo', { freq: 220, drive: 4, decay: 0.6, pan: 0 }, ({ freq, drive, decay, pan }) => {
  const level = ar.EnvGen({ envelope: percussive({ attack: 0.004, release: decay, curve: -6 }), doneAction: 2 });
  const sound = my.ar.Folder({ in: ar.SinOsc({ freq }), drive: level.madd(drive, 0.5), bias: 0.1 });
  ar.OffsetOut({ channels: ar.Pan2({ in: sound.mul(level), pos: pan, level: 0.3 }) });
});

const drone = synthDef('drone', { freq: 55 }, ({ freq }) => {
  const drive = kr.SinOsc({ freq: [0.11, 0.07] }).range(1, 5);
  const sound = my.ar.Folder({ in: ar.SinOsc({ freq: freq.add([-0.2, 0.2]) }), drive, bias: 0.2 });
  ar.Out({ channels: sound.mul(kr.Line({ start: 0, end: 0.1, dur: 0.3 })) });
});

export default function piece(stage) {
  stage.tempo = 104;
  stage.effect('reverb', { amp: 0.25 });
  stage.play(drone, { freq: hz('D2') });

  // Seven notes against five accents and three lengths.
  const pitches = scale('D3', 'minor pentatonic', 2);
  function* figure() {
    for (let step = 0; ; step++) {
      yield {
        freq: pitches[[0, 3, 5, 2, 7, 4, 8][step % 7]],
        drive: [9, 2, 4, 1, 6][step % 5],
        beats: [0.25, 0.25, 0.5][step % 3],
        pan: Math.sin(step) * 0.7,
      };
    }
  }
  stage.loop('figure', figure, { def: bongo });
}
