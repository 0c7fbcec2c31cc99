import { describe, expect, test } from 'vitest';
import { SourceText } from '../../../../src/core/text/source.ts';
import { compile, Running } from './harness.ts';

const silent = (name, annotations = '') => `processor ${name} ${annotations} { output event int out; }`;

describe('the main processor', () => {
  test.each([
    ['the last', silent('A') + silent('B'), 'B'],
    ['the one that is marked', silent('A', '[[ main ]]') + silent('B'), 'A'],
    ['not one that declines', silent('A') + silent('B', '[[ main: false ]]'), 'A'],
    ['not one that needs arguments', silent('A') + silent('B (int n)'), 'A'],
    ['one in a namespace', `namespace n { ${silent('A (int n = 1)')} }`, 'n::A'],
  ])('is %s', (_, text, name) => expect(compile(text).name).toBe(name));

  test('can be asked for by name', () => expect(compile(silent('A') + silent('B'), { main: 'A' }).name).toBe('A'));

  test('may use a library, of which the rest is not checked', () => {
    const library = [
      new SourceText('lib', `namespace lib { let n = 3; int bad() { return nothing; } ${silent('L')} }`),
    ];
    expect(compile(silent('A', '[[ voices: lib::n ]]'), { library })).toMatchObject({
      name: 'A',
      annotations: { voices: 3 },
    });
  });

  test('reports its latency', () => {
    const { latency } = compile(`processor P { input event int in; output event int out; processor.latency = 12; }
      graph G { input event int in; output event int out; let a = P, b = P * 4; connection in -> a -> b -> out; }`);
    expect(latency).toBe(15);
  });
});

describe('endpoints', () => {
  test("merge an exposed endpoint's annotations with its own", () => {
    const { endpoints } = compile(`
      processor P (string label) { input event float gain [[ name: label, min: -1, max: 2 * 3, hidden ]]; output event int o; }
      graph G { input p.gain level [[ max: 0.5f ]]; output p.o; let p = P ("Gain"); }`);
    expect(endpoints[0]).toMatchObject({ name: 'level', direction: 'input', kind: 'event' });
    expect(endpoints[0].annotations).toEqual({ name: 'Gain', min: -1, max: 0.5, hidden: true });
  });

  test('carry channels, values and events', () => {
    const running = new Running(
      compile(`processor P {
        input { stream float<2> in; value float64 gain; event (int, float) nudge; }
        output { stream float64<2> out; value int session; event Seen seen; }
        struct Seen { bool isInt; float64 amount; }
        event nudge (int n) { seen << Seen (true, n); }
        event nudge (float x) { seen << Seen (false, x); console << "got " << x; }
        void run() { session << processor.session; loop { out << gain * float64<2> (in); advance(); } } }`),
    ).start(77);
    const { out } = running.set('gain', 0.5).render(18, (frame, channel) => frame + 100 * channel);
    expect([out[1], out[17]]).toEqual([
      [0.5, 50.5],
      [8.5, 58.5],
    ]);
    expect(running.value('session')).toBe(77);
    expect(running.set('nudge', 3).set('nudge', 1.5, 1).messages).toEqual([
      { endpoint: 'seen', frame: 18, value: { isInt: true, amount: 3 } },
      { endpoint: 'seen', frame: 18, value: { isInt: false, amount: 1.5 } },
      { endpoint: undefined, frame: 18, value: 'got ' },
      { endpoint: undefined, frame: 18, value: 1.5 },
    ]);
  });
});

describe('externals', () => {
  const text = `struct Sample { float64<2>[] frames; wrap<4> key; string name; }
    processor P { output event float64 o; external Sample[] samples [[ resample: 8000 ]];
      void init() { o << samples.size << samples[1].frames[1][0] << samples[1].key << float64 (samples[0].name == "a"); } }`;

  test('take nested values and sounds', () => {
    const requests = [];
    const sample = (name, key) => ({ frames: Float32Array.of(1, 2, 3, 4), key, name });
    const external = (request) => requests.push(request) && [sample('a', 0), sample('b', 6)];
    const { messages } = new Running(compile(text, { external })).start();
    expect(messages.map(({ value }) => value)).toEqual([2, 3, 2, 1]);
    expect(requests).toMatchObject([
      { name: 'P::samples', type: { name: 'Sample[]' }, annotations: { resample: 8000 } },
    ]);
  });

  test.each([
    [() => undefined, 'no value is given for the external P::samples'],
    [() => [{ frames: [], key: 'c', name: '' }], 'does not fit wrap<4>'],
    [() => JSON.parse('{'), /^test.soul:2:61: .*JSON/],
  ])('report what is wrong at their declaration', (external, message) => {
    expect(() => compile(text, { external })).toThrow(message);
  });
});
