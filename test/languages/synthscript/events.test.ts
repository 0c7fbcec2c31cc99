import { describe, expect, test } from 'vitest';
import { algorithm, compile, eventsOf, expectTones, perform, play } from './listen.ts';

const source = (list: string, net = 'x', state = '') =>
  `EventNet ${net}(); notelistPlayerNF ${net}Player(out=${net}, [notelist=(${list}) ${state}]);`;
const through = (filter: string, state: string, list: string, data = '') =>
  eventsOf(`ControlPar p, q; ${data} ${source(list)} ${filter} f(in=x, out=e, [${state}]);`);

describe('numberVarNF', () => {
  test.each([
    ['initialize=1, realValue=2.5', ['{noteUpdate, freq=2.5}']],
    ['initialize=0, realValue=2.5', []],
    ['initialize=1, min=3.0, max=9.0, realValue=2.5', ['{noteUpdate, freq=3}']],
    ['initialize=1, intValue=2.7', ['{noteUpdate, freq=3}']],
  ])('with %s', async (state, expected) => {
    expect(await eventsOf(`numberVarNF n(out=e, [par=freq, ${state}]);`)).toEqual(expected);
  });

  test('is moved by its own ControlPar', async () => {
    const events = await through('numberVarNF', 'par=p, max=5', '{NoteOn, p=9, q=1} {NoteOn, q=2}');
    expect(events).toEqual(['{noteUpdate, p=5}']);
  });
});

test.each([
  ['scaleParamNF', 'parIn=p, scale=4', 'p=8'],
  ['scaleParamNF', 'parIn=p, parOut=q, scale=4, op="div"', 'p=2, q=0.5'],
  ['scaleNF', 'parIn=p, scale=4, op=add', 'p=6'],
  ['scaleParamNF', 'parIn=p, scale=4, op="sub"', 'p=-2'],
  ['offsetNF', 'parIn=p, parOut=q, offset=7', 'p=2, q=9'],
  ['lookupParamNF', 'parIn=p, lookup=({0.0, 1.0, 5.0} {0.0, 10.0, 30.0})', 'p=15'],
  ['lookupParamNF', 'parIn=p, lookup=({0.0, 1.0} {0.0, 10.0})', 'p=10'],
  ['indexNF', 'indexPar=p, outPar=q, list=("a" "b" "c")', 'p=2, q="c"'],
  ['listIndexNF', 'indexPar=p, outPar=p, list={5, 6}', 'p=6'],
])('%s with %s changes one ControlPar, and passes other events', async (filter, state, pars) => {
  const events = await through(filter, state, '{NoteOn, p=2} {NoteOff, q=1}');
  expect(events).toEqual([`{noteOn, ${pars}}`, '{noteOff, q=1}']);
});

test('indexNF can wait for a note, and be cascaded into a list of lists', async () => {
  const body = `ControlPar p, q; ${source('{NoteUpdate, p=1} {NoteOn}')} EventNet y();
    indexNF outer(in=x, out=y, [indexPar=p, outPar=q, triggerMode="noteOn", list=((1 2) (3 4))]);
    indexNF inner(in=y, out=e, [index=1, list:q, outPar=q, triggerMode="noteOn"]);`;
  expect(await eventsOf(body)).toEqual(['{noteUpdate, p=1}', '{noteOn, q=4}']);
});

test('convertEventTypeNF changes one type', async () => {
  const events = await through('convertEventTypeNF', 'fromType="noteUpdate", toType="noteOn"', '{EventUpdate} {Mute}');
  expect(events).toEqual(['{noteOn}', '{mute}']);
});

test('mergerNF passes on what reaches any input', async () => {
  const body = `${source('{NoteOff, beat=0.1}')} ${source('{NoteOn}', 'y')} mergerNF m(in1=x, in2=y, out=e, [inputCount=2]);`;
  expect(await eventsOf(body)).toEqual(['{noteOn}', '{noteOff, beat=0.1}']);
});

describe('event lists', () => {
  const tone = 'oscgUG o(out=s, control=x, [freq=200:freq]);';

  test('play in order of their beats, at the tempo', async () => {
    const list = '{EventOn, beat=0.4, freq=600.0}, {EventOn, beat=0.2, freq=400.0}';
    const left = await play(algorithm(source(list, 'x', ', tempo=120') + tone), { seconds: 0.3 });
    for (const step of [0, 1, 2]) expectTones(left, { [200 * (step + 1)]: 1 }, step / 10, (step + 1) / 10);
  });

  test('follow a change of tempo', async () => {
    const body = `${source('{Mute, beat=0.05, tempo=600}', 'y')} EventNet x();
      eventlistPlayerNF p(control=y, out=x, [notelist=({NoteOn, beat=0.55, freq=400}), tempo:tempo]); ${tone}`;
    const left = await play(algorithm(body));
    expectTones(left, { 200: 1 }, 0, 0.098);
    expectTones(left, { 400: 1 }, 0.1, 0.2);
  });

  test('are chosen by a slider', async () => {
    const body = `ControlPar which, score; EventNet a(); EventNet b();
      List Low = ({NoteOn, keyNum=1}); List High = ({NoteOn, keyNum=2});
      EXPORTED numberVarNF pick(out=a, [par=which, initialize=1, intValue=0]);
      indexNF i(in=a, out=b, [indexPar=which, outPar=score, list=(Low High)]);
      notelistPlayerNF p(in=b, out=e, [parEventList=score]);`;
    expect(await eventsOf(body)).toEqual(['{noteOn, keyNum=1}']);
    expect(await eventsOf(body, { controls: { pick: 1 } })).toEqual(['{noteOn, keyNum=2}']);
  });

  test('start at a note-on, and end their notes at a note-off', async () => {
    const list = '{NoteOn, keyNum=1} {NoteOn, beat=0.08, keyNum=2}';
    const events = await through(
      'notelistPlayerNF',
      `active=0, notelist=(${list})`,
      '{NoteOn, beat=0.05} {NoteOff, beat=0.1}',
    );
    expect(events).toEqual(['{noteOn, keyNum=1}', '{noteOff, keyNum=1}']);
  });

  test('are recorded, and played again', async () => {
    const body = `ControlPar on, take; EventNet y(); ${source('{NoteOn, beat=0.0625, keyNum=5}')}
      ${source('{Mute, beat=0.08, on=0}', 'z')}
      notelistRecorderNF r(in=x, control=z, out=y, [active=1:on, parEventList=take, tempo=30]);
      notelistPlayerNF p(control=y, out=e, [parEventList=take]);`;
    expect(await eventsOf(body)).toEqual(['{noteOn, beat=0.03125, keyNum=5}']);
  });

  test('give the piece its length', async () => {
    const secondsOf = async (body: string) => (await compile(algorithm(body))).seconds;
    expect(await secondsOf(source('{NoteOn, beat=3}', 'x', ', tempo=90'))).toBeCloseTo(2 + 1, 5);
    expect(await secondsOf('oscgUG o(out=s);')).toBe(Infinity);
    expect(await secondsOf('EventNet x(); notelistPlayerNF p(in=x, out=x, [notelist=({NoteOn, beat=1})]);')).toBe(
      Infinity,
    );
  });
});

test('a value of the wrong kind is refused with one warning, and the old one stays', async () => {
  const body = `${source('{NoteOn, freq="high"} {NoteOn, freq={1}}')} oscgUG o(out=s, control=x, [freq=200:freq]);`;
  const { left, log } = await perform(algorithm(body));
  expectTones(left, { 200: 1 });
  expect(log).toEqual(['WARNING: A: o: freq needs a number, and got "high"']);
});

test.each([
  `${source('{NoteOn}')} mergerNF m(in1=x, in2=x, out=x);`,
  'EventNet x(); notelistPlayerNF p(in=x, out=x, [notelist=({NoteOn})]);',
])('events that go round in a loop are dropped, and the sound goes on', async (loop) => {
  const { left, log } = await perform(algorithm(`${loop} oscgUG o(out=s);`));
  expectTones(left, { 440: 1 });
  expect(log).toEqual(['WARNING: A: events go round in a loop, and were dropped']);
});

test('monitor logs each value that a StateProc gets', async () => {
  const { log } = await perform(
    algorithm(`${source('{NoteOn, freq=9}')} oscgUG o(control=x, [monitor=1, freq:freq]);`),
  );
  expect(log).toEqual(['A: o: monitor = 1', 'A: o: freq = 9']);
});
