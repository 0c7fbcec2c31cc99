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
    ['track 2 is cut short', midiFile([[], [NOTE]]).subarray(0, -2)],
    ['it holds 1 of its 2 tracks', midiFile([[], []]).subarray(0, -12)],
    ['track 1 is damaged after tick 250', midiFile([[NOTE, [300, 0x90, 200, 1]]])],
    ['track 1 is damaged (an event runs past', midiFile([[[0, 0xf0, 0xff, 0xff, 0xff, 0xff, 0x70]]])],
  ])('are refused when %s', (cause, bytes) => {
    expect(() => readMidiFile('a.mid', filesOf({ 'a.mid': bytes }))).toThrow(
      `'a.mid' is not a readable MIDI file: ${cause}`,
    );
  });
});
