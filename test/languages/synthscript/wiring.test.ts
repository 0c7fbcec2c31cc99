import { expect, test } from 'vitest';
import { algorithm, compile, expectTones, play } from './listen.ts';

const headingsOf = async (text: string) =>
  (await compile(text, { seconds: 1 })).warnings.map((each) => each.split('\n')[0]);
const SLIDER = 'EventNet e(); EXPORTED numberVarNF';
const NOTES = 'ControlPar depth; EventNet e(); oscgUG o(control=e, out=s, [freq:freq]); notelistPlayerNF';

// The mark ^ stands before the name that the warning points at.
test.each([
  ['oscgUG ^a(out=s); oscgUG b(out=s);', "'b' overwrites the net 's' before it is read"],
  ['AudioNet t(); oscgUG a(out=t); add2UG m(in1=t, out=s); oscgUG ^b(out=t);', "'a' overwrites the net 't'"],
  ['AudioNet t(); oscgUG a(out=s); oscgUG ^b(out=t);', "nothing reads the net 't'"],
  ['AudioNet t(); oscgafiUG ^a(ampIn=t, out=s);', "nothing writes to the net 't'"],
  ['oscgUG a(out=s); oscgUG ^b();', "its pin 'out' has no net"],
  [`${SLIDER} ^Pitch(out=e, [par=freq]); oscgUG o(out=s, [freq:freq]);`, "nothing reads the net 'e'"],
  [`${SLIDER} ^Pitch([par=freq]); oscgUG o(out=s);`, "its pin 'out' has no net"],
  [`${SLIDER} ^Pitch(out=e); oscgUG o(control=e, out=s, [freq:freq]);`, 'until it has a ControlPar'],
  [`${SLIDER} ^Pitch(out=e, [par=freq]); oscgUG o(control=e, out=s, [freq=3]);`, "is bound to the ControlPar 'freq'"],
  [
    'EventNet e(); scaleNF ^x(out=e, [parIn=freq, parOut=pan]); oscgUG o(control=e, out=s, [freq:freq]);',
    "ControlPar 'pan'",
  ],
  [
    'EventNet e(); EventNet f(); midiInNF m(out=e); oscgUG a(control=e, out=s); out2sumUG ^p(control=f, in=s);',
    "nothing sends to the net 'f'",
  ],
  [`${NOTES} ^p(out=e, [notelist=({Mute, tempo=120.0})]);`, 'the tempo in the list is ignored'],
  [`${NOTES} ^p(out=e, [notelist=({NoteOn, freq=1, depth=1, fChan=1})]);`, "ControlPar 'depth'"],
])('%s', async (body, cause) => {
  const marked = algorithm(body);
  const headings = await headingsOf(marked.replace('^', ''));
  expect(headings).toEqual([expect.stringContaining(cause)]);
  expect(headings[0]).toContain(`a.dla:1:${marked.indexOf('^') + 1}: `);
});

test.each(['AudioNet s(); oscgUG o(out=s);', 'oscgUG o(); out2sumUG p();', ''])(
  'nothing reaches an output of { %s }',
  async (body) => {
    expect(await headingsOf(`Algorithm A([Program=1]) { ${body} }`)).toEqual([
      expect.stringContaining('nothing reaches an output'),
    ]);
  },
);

test('a net may be used again once it is read, and a SubAlgorithm may have pins to spare', async () => {
  const spare =
    'SubAlgorithm S(AudioNet x, AudioNet more, EventNet e) { add2UG m(in1=x, in2=more, out=x, control=e); }';
  expectTones(await play(spare + algorithm('oscgUG o(out=s); S i(x=s);')), { 440: 1 });
});

test('a player that is wired as the warning says follows the tempo in its list', async () => {
  const list = '({Mute, tempo=600.0} {NoteOn, beat=0, freq=300} {NoteOn, beat=1, freq=500})';
  const left = await play(algorithm(`${NOTES} p(out=e, control=e, [tempo:tempo, notelist=${list}]);`));
  expectTones(left, { 300: 1 }, 0.01, 0.09);
  expectTones(left, { 500: 1 }, 0.11, 0.19);
});
