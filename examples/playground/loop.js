// Play it. Then change a note or a number, and play it again: the new version takes over at the next bar.
// If it has a mistake, the old one plays on.
import { ar, chord, hz, kr, percussive, synthDef } from 'tssynth';

const acid = synthDef('acid', { out: 0, freq: 55, cutoff: 900, amp: 0.16 }, ({ out, freq, cutoff, amp }) => {
  const level = ar.EnvGen({ envelope: percussive({ attack: 0.003, release: 0.3 }), doneAction: 2 });
  const sound = ar.RLPF({ in: ar.Saw({ freq }), freq: level.madd(cutoff, 120), rq: 0.2 });
  ar.OffsetOut({ bus: out, channels: sound.tanh().mul(level).mul(amp).dup() });
});

const sweep = synthDef('sweep', { out: 0 }, ({ out }) => {
  kr.Out({ bus: out, channels: kr.LFTri({ freq: 1 / 16, iphase: 3.5 }).exprange(500, 5000) });
});

const echo = synthDef('echo', { from: 0, time: 0.3 }, ({ from, time }) => {
  const dry = ar.In({ bus: from, numChannels: 2 });
  const wet = ar.CombN({ in: dry, maxdelaytime: 2, delaytime: time.mul([1, 2 / 3]), decaytime: 3 });
  ar.Out({ channels: wet.madd(0.5, dry) });
});

/** A sixteenth for each sign: x is a hit, o a soft one, and a dot a rest. */
const hits = (signs, amp) =>
  [...signs].map((sign) => ({ rest: sign === '.', amp: sign === 'x' ? amp : amp / 3, beats: 0.25 }));

/** Notes by their names, and dots for rests. */
const notes = (names, beats) =>
  names.split(' ').map((name) => (name === '.' ? { rest: true, beats } : { freq: hz(name), beats }));

export default function piece(stage) {
  stage.tempo = 122;
  const [cutoff, send] = [stage.controlBus(), stage.audioBus(2)];
  stage.play(sweep, { out: cutoff });
  stage.effect(echo, { from: send, time: (0.75 * 60) / stage.tempo });
  stage.effect('reverb', { amp: 0.12 });

  stage.loop('kick', hits('x...x...x...x..o', 0.4), { def: 'kick' });
  stage.loop('snare', hits('....x.......x.o.', 0.15), { def: 'snare' });
  stage.loop('hats', hits('o.x.o.xoo.x.o.xo', 0.09), { def: 'hat', controls: { pan: 0.3 } });
  stage.loop('bass', notes('A1 . A2 A1 . C2 . A1 G2 . A1 E2 . G1 A2 G2', 0.25), { def: acid, controls: { cutoff } });

  // A generator runs as it plays, so it can leave things to chance.
  function* chords() {
    for (const freq of [chord('A3', 'm9'), chord('F3', 'maj9'), chord('D4', 'm7'), chord('E3', 'm7')]) {
      const wait = Math.random() < 0.5 ? 0.5 : 0.75;
      yield { rest: true, beats: wait };
      yield { freq, beats: 4 - wait, hold: 0.3 };
    }
  }
  stage.loop('chords', chords, { def: 'default', controls: { out: send, amp: 0.06 } });
}
