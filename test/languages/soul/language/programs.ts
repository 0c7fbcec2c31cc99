// Processors and graphs, with the first frames of the output `out`. An input stream gets 1, 2, 3 and so on.

export interface Program {
  readonly text: string;
  readonly out: readonly unknown[];
}

const processor = (members: string, ...out: unknown[]): Program => ({
  text: `processor Main { input stream int in; output stream int out; ${members} }`,
  out,
});

const PARTS: Readonly<Record<string, string>> = {
  Times: '(int n) { input stream int in; output stream int out; void run() { loop { out << n * in; advance(); } } }',
  Ramp: '{ output stream float out; void run() { float x; loop { x += 4; out << x; advance(); } } }',
  Whole: '{ input stream float in; output stream int out; void run() { loop { out << int (in); advance(); } } }',
  Id: '{ output stream int out; void run() { loop { out << processor.id; advance(); } } }',
  Rate: '{ output stream int out; void run() { loop { out << int (processor.frequency); advance(); } } }',
  Late: `(int n) { input stream int in; output stream int out; processor.latency = n;
    void run() { int[n] line; wrap<n> i; loop { out << line[i]; line[i++] = in; advance(); } } }`,
  Ticks: '{ output event int out; void run() { int n; loop { out << ++n; advance(); } } }',
  Hold: `{ input event int in; output stream int out; int total;
    event in (int n) { total += n; } void run() { loop { out << total; total = 0; advance(); } } }`,
};

function graph(members: string, others: string, ...out: unknown[]): Program {
  const used = Object.entries(PARTS).filter(([name]) => (members + others).includes(name));
  const parts = used.map(([name, rest]) => `processor ${name} ${rest}\n`).join('');
  return {
    text: `${parts}${others}\ngraph Main [[ main ]] { input stream int in; output stream int out; ${members} }`,
    out,
  };
}

export const PROCESSORS: Readonly<Record<string, Program>> = {
  'writes add up, and a frame with none is 0': processor(
    'void run() { loop { out << in << 10; out << in; advance(); advance(); } }',
    ...[12, 0, 16, 0],
  ),
  'is silent once run() returns': processor('void run() { out << 1; advance(); out << 2; }', 1, 2, 0, 0),
  'starts from first values, then init()': processor(
    'int a = b + 1; int b = three(); int three() { return 3; } void init() { a *= 10; } void run() { loop { out << a++; advance(); } }',
    ...[40, 41],
  ),
  'knows its rate': processor(
    'let frames = int (processor.frequency / 1000); void run() { out << frames; advance(); out << int (0.5 + 1 / processor.period); }',
    ...[48, 48000],
  ),
  'resumes in the arm that it left': processor(
    `void run() { loop { let n = in; if (n % 2 == 1) { advance(); out << n; advance(); } else out << 50;
      if (n > 5) advance(); else { out << 100; advance(); } } }`,
    ...[0, 1, 100, 150, 0, 5, 100, 50, 0, 9],
  ),
  'resumes in nested loops': processor(
    `void run() { for (wrap<3> i) { loop (i) { out << i; advance(); } int k = 9;
      while (k > 0) { k -= 4; if (k == 1) continue; if (k < 0) break; out << 10 * k; advance(); } } }`,
    ...[50, 1, 50, 2, 2, 50, 0],
  ),
  'advances in functions': processor(
    `int hold (int frames, int& count) { int total; loop (frames) { out << ++count; total += in; advance(); } return total; }
    void twice (int& count) { hold (1, count); out << 100; hold (1, count); }
    void run() { int[2] counts; let total = hold (2, counts[in]); twice (counts[1]); out << total << 10 * counts[1]; }`,
    ...[1, 2, 3, 104, 43, 0],
  ),
  'makes a local afresh at each turn': processor(
    'void run() { loop { int[40] a; a[in] += in; out << sum (a); advance(); out << a[1]; advance(); } }',
    ...[1, 1, 3, 0],
  ),
  'sees a state array through a slice': processor(
    'int[3] a; int[] view; void run() { int[] none; view = a; loop { a[0] = in; out << view[3] + none[in]; advance(); } }',
    ...[1, 2, 3],
  ),
  'gives 0 for an integer divided by 0': processor(
    'void run() { loop { out << 6 / (in - 2) << 7 % (in - 2); advance(); } }',
    -6,
    0,
    6,
    4,
  ),
};

export const GRAPHS: Readonly<Record<string, Program>> = {
  'runs a chain in order, whatever the order of its nodes': graph(
    'let { last = Times (3); first = Times (2); } connection in -> first -> Times (5) -> last -> out;',
    '',
    ...[30, 60],
  ),
  'fans out and in': graph(
    'let a = Times (2), b = Times (10); connection { in -> a, b; a, b.out, in -> out; }',
    '',
    13,
    26,
  ),
  'delays a connection': graph('connection { in -> [3] -> out; in -> [1] -> out; }', '', 0, 1, 2, 4, 6, 8),
  'feeds back through a delay': graph('let t = Times (2); connection { in -> t -> out; t -> [1] -> t; }', '', 2, 8, 22),
  'gives each of an array its own id': graph('let all = Id[3]; connection all -> out;', '', 6, 6),
  'picks from an array of processors': graph(
    'let t = Times (2)[3]; connection { in -> t[2] -> t[0].in; t[0].out -> out; }',
    '',
    4,
    8,
  ),
  'joins arrays of endpoints and of processors': graph(
    'let t = Times (2)[3]; connection { in -> Spread.in; Spread.out -> t.in; t.out -> Weigh.in; Weigh -> out; }',
    `processor Spread { input stream int in; output stream int out[3]; void run() { loop { out << in; out[2] << 1; advance(); } } }
    processor Weigh { input stream int in[3]; output stream int out;
      void run() { loop { for (wrap<in.size> i) out << in[i] << 100 * i * in.at (i); advance(); } } }`,
    ...[1008, 1614],
  ),
  'takes a processor as a parameter': graph(
    'connection in -> Twice (Times (3)) -> Sized (Times, 2) -> out;',
    `graph Twice (processor P) { input stream int in; output stream int out; let a = P, b = P; connection in -> a -> b -> out; }
    graph Sized (processor P, int n) { input stream int in; output stream int out; connection in -> P (n + 3) -> out; }`,
    ...[45, 90],
  ),
  'keeps paths of unequal latency in step': graph(
    'let a = Late (1), b = Late (3); connection { in -> a -> out; in -> b -> out; in -> out; }',
    '',
    ...[0, 0, 0, 3, 6],
  ),
  'delivers an event in its own frame': graph('connection Ticks -> Hold -> out;', '', 1, 2, 3),
  'delays events': graph('connection { Ticks -> [2] -> Hold; Hold -> out; }', '', 0, 0, 1, 2),
  'feeds events back': graph(
    'connection { Echo -> [2] -> Echo; Echo -> Hold -> out; }',
    'processor Echo { input event int in; output event int out; void init() { out << 1; } event in (int n) { out << 2 * n; } }',
    ...[1, 0, 2, 0, 4],
  ),
  'routes events by type and by index': graph(
    'let v = Voice[2]; connection { Source -> v.in; v[0] -> out; v[1] -> Times (100) -> out; }',
    `struct Note { int pitch; bool isOn; }
    processor Source { output event (Note, float, string) out[2];
      void run() { out[1] << Note (5, true); advance(); out[0] << 2.0f << "unheard"; advance(); out << Note (7, true); } }
    processor Voice { input event (float, Note) in; output stream int out; int level;
      event in (const Note& n) { level = n.pitch; } event in (float f) { f *= 2; level = int (f); }
      void run() { loop { out << level; advance(); } } }`,
    ...[500, 504, 707],
  ),
  'tells a handler which endpoint of an array it is': graph(
    'connection { Ticks -> Which.in[2]; Which -> Hold -> out; }',
    'processor Which { input event int64 in[3]; output event int out; event in (int i, int64 n) { out << 10 * i + int (n); } }',
    ...[21, 22],
  ),
  'holds a value until it is set again': graph(
    'connection Setter -> Reader -> out;',
    `processor Setter { output value int out; void run() { out << 1 << 2; advance(); advance(); out << 5; } }
    processor Reader { input value int in; output stream int out; void run() { loop { out << in; advance(); } } }`,
    ...[2, 2, 5, 5],
  ),
  'exposes endpoints from any depth': graph(
    'let o = Outer; connection { in -> o.deep; o.out -> out; }',
    `graph Inner { output t.out; let t = Times (7); } graph Middle { output i.out; let i = Inner; }
    graph Outer { input m.i.t.in deep; output m.out; let m = Middle; }`,
    ...[7, 14],
  ),
  'compounds rates': graph(
    'let g = Fast * 2; connection g -> out;',
    'graph Fast { output stream int out; let r = Rate * 4; connection r -> out; }',
    384000,
  ),
  'runs a slow child on every fourth frame': graph(
    'let t = Times (10) / 4; connection in -> t -> out;',
    '',
    10,
    10,
    10,
    10,
    50,
    50,
  ),
  'ramps between the frames of a slow child': graph(
    'let r = Ramp / 4; connection r -> Whole -> out;',
    '',
    1,
    2,
    3,
    4,
    5,
    6,
  ),
  'latches the last frame of a fast child': graph(
    'let r = Ramp * 4; connection { [latch] r -> Whole; Whole -> out; }',
    '',
    16,
    32,
  ),
  'averages the frames of a fast child': graph(
    'let r = Ramp * 4; connection { [linear] r -> Whole; Whole -> out; }',
    '',
    10,
    26,
  ),
};
