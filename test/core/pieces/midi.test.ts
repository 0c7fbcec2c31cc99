import { describe, expect, test } from 'vitest';
import { decodeMidi, readMidiFile } from '../../../src/core/pieces/midi.ts';
import { chunk, midiFile } from '../../support/midi.ts';
import { filesOf } from '../../support/pieces.ts';

const timed = (bytes: Uint8Array) => decodeMidi(bytes).messages.map((m) => [+m.seconds.toFixed(6), ...m.bytes]);
const NOTE = [250, 0x90, 60, 100];
const secondPerBeat = (tick: number) => [tick, 0xff, 0x51, 3, 0x0f, 0x42, 0x40];

describe('MIDI files', () => {
  test('give every channel message as its bytes, and nothing else', () => {
    const messages = [
      [0x81, 1, 2],
      [0x92, 3, 4],
      [0xa3, 5, 6],
      [0xb4, 7, 8],
      [0xc5, 9],
      [0xd6, 10],
      [0xef, 11, 127],
    ];
    const track = [[0, 0xf0, 2, 0x7e, 0xf7], ...messages.map((bytes) => [0, ...bytes])];
    expect(timed(midiFile([track], { format: 0 }))).toEqual(messages.map((bytes) => [0, ...bytes]));
  });

  test('follow running status, and end a note at velocity zero', () => {
    expect(timed(midiFile([[NOTE, [500, 60, 0]]]))[1]).toEqual([0.5, 0x80, 60, 0]);
  });

  test('apply the tempo map of one track to all', () => {
    const file = midiFile([[secondPerBeat(500)], [NOTE, [1000, 0x80, 60, 0]]]);
    expect(timed(file).map(([seconds]) => seconds)).toEqual([0.25, 1.5]);
    expect(decodeMidi(file).seconds).toBe(1.5);
  });

  test('play the tracks of format 2 in turn, each with its own tempo', () => {
    const file = midiFile([[secondPerBeat(0), NOTE], [NOTE]], { format: 2 });
    expect(timed(file).map(([seconds]) => seconds)).toEqual([0.5, 0.75]);
  });

  test.each([
    [0xe728, 0.25],
    [0xe30a, 0.834167],
  ])('count SMPTE division %i whatever the tempo', (division, seconds) => {
    expect(timed(midiFile([[secondPerBeat(0), NOTE]], { division }))[0][0]).toBe(seconds);
  });

  test('may be wrapped in RIFF, and hold unknown chunks', () => {
    const plain = [...midiFile([[NOTE]])];
    const song = [...plain.slice(0, 14), ...chunk('XFIH', [1, 2, 3]), ...plain.slice(14)];
    const wrapped = [...Buffer.from('RIFF\0\0\0\0RMIDDISP\x01\0\0\0x\0data'), song.length, 0, 0, 0, ...song];
    expect(timed(Uint8Array.from(wrapped))).toEqual([[0.25, 0x90, 60, 100]]);
  });

  test.each([
    ['it does not start with MThd', Buffer.from('RIFF....WAVE')],
    ['its header is cut short', midiFile([]).subarray(0, 11)],
    ['it has format 3', midiFile([[]], { format: 3 })],
    ['its time division is zero', midiFile([[]], { division: 0 })],
    ['track 2 is cut short', midiFile([[], [NOTE]]).subarray(0, -5)],
    ['it holds 1 of its 2 tracks', midiFile([[], []]).subarray(0, -12)],
    ['track 1 is damaged after tick 0', midiFile([[[0, 0xf0, 0xff, 0xff, 0xff, 0xff, 0x70]]])],
  ])('are refused when %s', (cause, bytes) => {
    expect(() => readMidiFile('a.mid', filesOf({ 'a.mid': bytes }))).toThrow(
      `'a.mid' is not a readable MIDI file: ${cause}`,
    );
  });
});

describe('MIDI files that break the standard', () => {
  const [ON, OFF, END] = [
    [0, 0x90, 60, 100],
    [100, 0x80, 60, 0],
    [0, 0xff, 0x2f, 0],
  ];
  const PLAYED = [
    [0, 0x90, 60, 100],
    [0.1, 0x80, 60, 0],
  ];
  const head = (count: number) => chunk('MThd', [0, 1, 0, count, 1, 244]);
  const track = (...events: number[][]) => chunk('MTrk', events.flat());
  const claiming = (size: number, whole: number[]) => whole.with(7, size);
  const text = (letters: string) => [0, 0xff, 1, letters.length, ...Buffer.from(letters)];
  const whole = track(ON, OFF, END);

  test.each(
    Object.entries({
      'padding after the end mark': [head(1), track(ON, OFF, END, [0])],
      'events after the end mark': [head(1), track(ON, OFF, END, ON)],
      'no end mark': [head(2), track(ON), track(OFF), [0x1a, 0x1a, 0x1a]],
      'an end mark with no length': [head(1), track(ON, OFF, END.slice(0, 3))],
      'an end mark with data': [head(1), track(ON, OFF, [0, 0xff, 0x2f, 1, 0])],
      'a long key signature': [head(1), track([0, 0xff, 0x59, 3, 0, 0, 0], ON, OFF, END)],
      'short meta events': [head(1), track([0, 0xff, 0, 0], [0, 0xff, 0x58, 3, 4, 2, 24], ON, OFF, END)],
      'a short tempo': [head(1), track(ON, [50, 0xff, 0x51, 2, 1, 1], OFF.with(0, 50), END)],
      'a long tempo': [head(1), track([0, 0xff, 0x51, 4, 0x0f, 0x42, 0x40, 0], ON, OFF.with(0, 50), END)],
      'a tempo of zero': [head(1), track([0, 0xff, 0x51, 3, 0, 0, 0], ON, OFF, END)],
      'running status across a meta event': [head(1), track(ON, text('a'), [100, 60, 0], END)],
      'clock and song position messages': [head(1), track(ON, [40, 0xf8], [60, 0xf2, 1, 2], [0, 60, 0], END)],
      'padding between tracks': [head(2), track(ON, END), [0], track(OFF, END)],
      'a track that claims too little': [head(2), claiming(2, track(ON, END)), claiming(0, track(OFF, END))],
      'a track that claims too much': [head(2), claiming(12, track(ON, END)), claiming(200, track(OFF, END))],
      'a tag inside a text': [head(1), track(ON, text('MTrk....'), OFF, END)],
      'a count of no tracks': [head(0), whole],
      'a MacBinary header': [new Array(128).fill(0), head(1), whole],
    }),
  )('play in full with %s', (_name, parts) => {
    const bytes = Uint8Array.from(parts.flat());
    expect([timed(bytes), decodeMidi(bytes).warnings]).toEqual([PLAYED, []]);
  });

  test('have a data byte above 127 taken as 127', () => {
    expect(timed(midiFile([[[0, 0x90, 60, 128]]]))).toEqual([[0, 0x90, 60, 127]]);
  });

  test.each([
    ['track 1 is cut short after tick 100', [head(1), track(ON, OFF, ON, END).slice(0, -5)]],
    ['track 1 is damaged after tick 0', [head(2), track([0, 60, 100], END), whole]],
    ['it holds 1 of its 2 tracks', [head(2), whole]],
    ['its header counts 1 of its 2 tracks', [head(1), whole, whole]],
  ])('play what they can, and warn that %s', (cause, parts) => {
    const bytes = Uint8Array.from(parts.flat());
    expect([timed(bytes), decodeMidi(bytes).warnings]).toEqual([PLAYED, [expect.stringContaining(cause)]]);
  });
});
