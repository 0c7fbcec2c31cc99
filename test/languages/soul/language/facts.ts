// Statements about the language that must come out true. `id (x)` keeps the checker from knowing x.

export interface Facts {
  readonly declarations?: string;
  readonly truths: readonly string[];
}

export function programOf({ declarations = '', truths }: Facts): string {
  const lines = truths.map((truth) => `console << (${truth});`).join('\n');
  return `T id<T> (T x) { return x; }\n${declarations}\nprocessor Main { output event int o; void init() {\n${lines}\n} }`;
}

const facts = (truths: string, declarations?: string): Facts => ({
  declarations,
  truths: truths.trim().split(/\n\s*/),
});
const NEAR = 'bool near (float64 a, float64 b) { return abs (a - b) < 1.0e-6; }';

export const FACTS: Readonly<Record<string, Facts>> = {
  literals: facts(`
    id (0x1F) == 31 && id (0b101) == 5 && id (7_i32) == 7
    id (5000000000L) == 5 * 1000000000_i64
    id (.5f) == 0.5 && id (2.5e2) == 250 && id (1.f) == 1.0_f32
    id (0.1f) != 0.1
    id ("a\\u0041\\n") == "aA\\n" && id ("a") != "b"
    id (-2147483648) < 0 && id (-9223372036854775808L) < 0`),
  integers: facts(`
    id (2) + 3 * 4 - 10 / 3 == 11
    id (-7) / 2 == -3 && id (-7) % 3 == -1
    id (2147483647) + 1 == -2147483648
    id (-2147483648) / id (-1) == -2147483648
    (id (12) & 10) == 8 && (id (12) | 3) == 15 && (id (12) ^ 10) == 6 && ~id (5) == -6
    id (1) << 4 == 16 && id (-16) >> 2 == -4 && id (-1) >>> 28 == 15
    id (3) < 4 && id (4) <= 4 && id (5) > 4 && ! (id (3) >= 4)`),
  int64: facts(`
    id (9007199254740993L) - 9007199254740992L == 1
    id (3000000000L) * 3000000000L == 9000000000000000000L
    id (-9000000000L) / 7 == -1285714285 && id (-9000000000L) % 7 == -5
    id (1L) << 40 == 1099511627776L && id (-1L) >>> 60 == 15 && id (-256L) >> 4 == -16
    int (id (4294967298L)) == 2 && int64 (id (-3)) == -3L
    int64 (id (1.0e12)) == 1000000000000L && float64 (id (1L << 40)) == 1099511627776.0`),
  floats: facts(`
    id (1.5f) * 2 + 0.25f == 3.25f && id (1.0) / 8 == 0.125
    id (7.5) % 2.0 == 1.5
    (id (1.0f) * 0.5).isFloat64 && (id (1.0f) * id (2)).isFloat32
    isnan (id (nan)) && isinf (id (-inf)) && ! isinf (id (1.0f)) && id (nan) != id (nan)
    int (id (2.9f)) == 2 && int (id (-2.9)) == -2 && bool (id (0.5)) && float (id (true)) == 1.0f`),
  'wrap and clamp': facts(
    `wrap<5> (id (7)) == 2 && wrap<5> (id (-1)) == 4 && wrap<8> (id (-9)) == 7 && wrap<5> (id (10000000001L)) == 1
    clamp<5> (id (7)) == 4 && clamp<5> (id (-7)) == 0 && clamp<5> (id (3.7f)) == 3
    wrap<5> (id (4)) + 4 == 8 && wrap<5> (id (4)) + wrap<5> (4) == 3
    up (4) == 0 && down (0) == 4 && added (3, 9) == 2 && topped (3) == 3`,
    `int up (wrap<5> i) { return ++i; } int down (wrap<5> i) { i--; return i; }
    int added (wrap<5> i, int n) { i += n; return i; } int topped (clamp<4> i) { ++i; return i; }`,
  ),
  vectors: facts(
    `(id (float<3> (1, 2, 3)) * 2.0f + float<3> (0.5f))[2] == 6.5f
    (-id (int<2> (1, 2)))[1] == -2 && (~id (int<2> (1, 2)))[0] == -2
    (id (int<2> (1, 5)) < int<2> (3, 3))[0] && ! (id (int<2> (1, 5)) < int<2> (3, 3))[1]
    float64<2> (id (int<2> (3, 4)))[1] == 4.0 && id (float<1> (2.0f)) == 2.0f
    sum (id (int<5> (1, 2, 3, 4, 5))) == 15 && id (int<4> (1, 2, 3, 4)).product() == 24
    id (int<4> (1, 2, 3, 4))[1:3][1] == 3 && sqrt (id (float<2> (4, 9)))[1] == 3
    poked (id (2))[2] == 7 && poked (id (2))[1] == 0`,
    'int<4> poked (int i) { int<4> v; v[i] = 7; return v; }',
  ),
  'complex numbers': facts(
    `(id (1.0f + 2.0fi) * (3.0f + 4.0fi)) == complex (-5, 10)
    id (complex64 (-5, 10)) / (3.0 + 4.0i) == 1.0 + 2.0i
    (-id (2.0fi)).imag == -2 && id (complex (1, 2)) != complex (1, 3)
    id (complex<2> ((1, 2), (3, 4))).imag[1] == 4
    parts()[1] == complex (5, 6) && parts()[0] == complex (5, 0)`,
    'complex<2> parts() { complex<2> c; c.real = 5; int i = 1; c.imag[i] = 6; return c; }',
  ),
  arrays: facts(
    `table[id (1)] == 20 && table[-1] == 40 && table.size == 4
    table.at (id (5)) == 20 && table.at (id (-1)) == 40 && table[ramp()[6]] == 30
    shifted()[0] == 10 && shifted()[2] == 20 && shifted()[3] == 30
    sum (ramp()) == 4950 && ramp()[id (99)] == 99 && sum (float64[100] (ramp())) == 4950.0
    sum (int[1000] (id (3))) == 3000 && sum (cleared (ramp())) == 45
    grid (id (1), 2) == 12 && isCopied()`,
    `let table = int[] (10, 20, 30, 40);
    int[4] shifted() { var a = table; a[1:] = a[:3]; return a; }
    int[100] ramp() { int[100] a; for (wrap<100> i) a[i] = i; return a; }
    int[100] cleared (int[100] a) { a[10:] = 0; return a; }
    int grid (int row, int column) { int[3][2] g = ((0, 1, 2), (10, 11, 12)); return g[row][column]; }
    bool isCopied() { let a = ramp(); let b = cleared (a); return a[50] == 50 && b[50] == 0; }`,
  ),
  slices: facts(
    `sizeOf (table) == 3 && sizeOf (float[]()) == 0
    pick (table, id (4)) == 2 && pick (table, id (-1)) == 4 && pick (float[](), id (3)) == 0
    table.read (id (1.9)) == 2 && table.read (id (-0.5f)) == 4
    table.readLinearInterpolated (id (1.5)) == 3 && table.readLinearInterpolated (id (2.5f)) == 2.5f
    sum (Sound (table).frames) == 7 && product (Sound (table).frames) == 8`,
    `let table = float[] (1, 2, 4); struct Sound { float[] frames; }
    int sizeOf (float[] s) { return s.size; } float pick (const float[] s, int i) { return s.at (i); }`,
  ),
  structs: facts(
    `id (Line ((1, 2), (3, 4), true)).to.y == 4 && Line().from.x == 0
    moved (Point (1, 2), id (5)).x == 6
    swapped (Point (1, id (2))).x == 2 && swapped (Point (1, 2)).y == 1
    many()[id (7)].y == 49`,
    `struct Point { int x; float64 y; } struct Line { Point from, to; bool isSeen; }
    void move (Point& p, int by) { p.x += by; }
    Point moved (Point p, int by) { p.move (by); return p; }
    Point swapped (Point p) { p = Point (int (p.y), p.x); return p; }
    Point[40] many() { Point[40] all; for (wrap<40> i) all[i] = (i, int (i) * i); return all; }`,
  ),
  loops: facts(
    `counted (id (4)) == 4 && counted (id (-2)) == 0
    odds (id (10)) == 25 && root (id (50)) == 7
    ranged() == 9 && firstOver (id (20)) == 32`,
    `int counted (int n) { int c; loop (n) { ++c; n = 0; } return c; }
    int odds (int n) { int s; for (int i = 0; i < n; ++i) { if (i % 2 == 0) continue; s += i; } return s; }
    int root (int n) { int r; loop { if ((r + 1) * (r + 1) > n) break; r++; } return r; }
    int ranged() { int s; for (wrap<5> i = 2) s += i; return s; }
    int firstOver (int n) { int p = 1; while (true) { p *= 2; if (p > n) return p; } }`,
  ),
  'order of evaluation': facts(
    `difference() == -1
    lazy() == 2
    aliased() == 11`,
    `int next (int& i) { return ++i; }
    int difference() { int i; return next (i) - next (i); }
    int lazy() { int i; let a = next (i) > 5 && next (i) > 0; let b = next (i) > 0 || next (i) > 0; return i; }
    void both (int& a, int& b) { a = 1; b += 10; } int aliased() { int i; both (i, i); return i; }`,
  ),
  'functions too large to inline': facts(
    `big (id (1), (2, 3), int[50] (4)).b == 70 + 2 + 3 + 4
    big (big (0, (0, 0), int[50]()).a, (0, 0), int[50]()).a == 140
    bumped() == 70`,
    `struct Pair { int a, b; }
    Pair big (int n, Pair p, int[50] a) { ${'n += 1; '.repeat(70)} a[0] = n; return (n, n - 1 + p.a + p.b + a[1]); }
    void bump (int& n) { ${'n += 1; '.repeat(70)} } int bumped() { int n; bump (n); return n; }`,
  ),
  overloads: facts(
    `kind (id (1)) == 1 && kind (id (1.0f)) == 2 && kind (id (true)) == 3 && kind (wrap<3> (1)) == 1
    wide (id (1.0f)) == 1.0 && id (3).twice() == 6
    shapes::Box (id (4)).area() == 16
    min (id (9)) == 5`,
    `int kind (int x) { return 1; } int kind (float x) { return 2; } int kind<T> (T x) { return 3; }
    float64 wide (float64 x) { return x; } int twice (int x) { return 2 * x; }
    namespace shapes { struct Box { int side; } int area (Box b) { return b.side * b.side; } }
    int min (int x) { return min (x, 5); }`,
  ),
  generics: facts(
    `last (id (int[3] (1, 2, 3))) == 3 && last (id (float<2> (1, 2))) == 2
    first (int[2] (id (8), 9)) == 8 && width (id (1)) == 1 && width (float<6>()) == 6
    larger (id (2), 3L).isInt64`,
    `A.elementType last<A> (const A& a) { static_assert (A.size > 0, "empty"); return a[A.size - 1]; }
    T first<T> (T[2] a) { return a[0]; } T larger<T> (T a, T b) { return max (a, b); }
    int width<T> (T x) { if const (T.isVector) return x.size; else return 1; }`,
  ),
  metafunctions: facts(
    `Frame.isVector && Frame.elementType.isFloat32 && size (Frame[3]) == 3 && primitiveType (Frame).isPrimitive
    int[].isDynamicArray && int[2].isFixedSizeArray && isArray (int[2]) && ! isArray (Frame)
    S.isStruct && string.isString && bool.isBool && int64.isInt && ! bool.isScalar && complex.isComplex
    id (1.0).type (3) / 2 == 1.5
    traits (1, 2)`,
    `using Frame = float<2>; struct S {}
    bool traits (const int& a, int b) { return a.isReference && a.isConst && ! b.isReference && ! isConst (b); }`,
  ),
  namespaces: facts(
    `a::b::value == 7 && a::b::later() == 8 && short::value == 7
    scaled::by (id (2)) == 20 && scaled (int, 3)::by (2) == 6 && half::by (3) == 1.5f
    wrapper (half)::of4() == 2 && computed (twice (4))::get() == 8
    soul::intrinsics::abs (id (-2)) == 2`,
    `namespace a::b { let value = 7; } namespace a { namespace b { int later() { return value + 1; } } }
    namespace short = a::b;
    namespace scaled (using T = int, T factor = 10) { T by (T x) { return x * factor; } }
    namespace half = scaled (float, 0.5f); namespace wrapper (namespace n) { float of4() { return n::by (4); } }
    int twice (int x) { return 2 * x; } namespace computed (int n) { int get() { return n; } }`,
  ),
  intrinsics: facts(
    `abs (id (-3)) == 3 && abs (id (-2.5f)) == 2.5f && min (id (2L), 1L) == 1 && max (id (1.0f), 2.0) == 2
    clamp (id (9), 0, 4) == 4 && wrap (id (-1), 4) == 3 && wrap (id (-0.5), 2.0) == 1.5 && wrap (id (3), 0) == 0
    floor (id (-1.5f)) == -2 && ceil (id (1.2)) == 2 && roundToInt (id (-2.5f)) == -3 && roundToInt (id (2.4)) == 2
    fmod (id (-7.0), 2.0) == -1 && remainder (id (7.0f), 4.0f) == -1 && lerp (id (2.0), 6.0, 0.25) == 3
    near (sin (id (pi / 6)), 0.5) && near (cos (id (1.0471976f)), 0.5) && near (tan (id (pi / 4)), 1)
    near (asin (id (0.5)), pi / 6) && near (acos (id (0.5)), pi / 3) && near (atan (id (1.0f)), pi / 4)
    near (atan2 (id (1.0), -1.0), 0.75 * pi) && near (addModulo2Pi (id (6.0), 1.0), 7 - twoPi)
    near (sinh (id (log (2.0))), 0.75) && near (cosh (id (log (2.0))), 1.25) && near (tanh (id (log (2.0f))), 0.6)
    near (asinh (id (0.75)), log (2.0)) && near (acosh (id (1.25)), log (2.0)) && near (atanh (id (0.6)), log (2.0))
    near (exp (id (1.0f)), 2.718281828) && near (log10 (id (1000.0)), 3) && near (pow (id (9.0f), 1.5f), 27)`,
    NEAR,
  ),
  externals: facts(
    'voices == 4 && settings::gain == 0.5f && title == "x" && int[voices]().size == 4',
    `external int voices [[ default: 4 ]]; external string title [[ default: "x" ]];
    namespace settings { external float gain [[ default: 0.5 ]]; }`,
  ),
};
