// JavaScript's control flow. A condition that is known picks its branch now; any other becomes a branch in the code.
// A statement's closure returns true when it has left by `return`, `break` or `continue`.
import { Scope } from '../../compiler/builder.ts';
import { constant, Node, type Type } from '../../compiler/ir.ts';
import { not } from './arithmetic.ts';
import { builder } from './trace.ts';
import { assignable, Cell, commonType, convert, Live, plain, read } from './values.ts';

type Statements = () => boolean | undefined;

/** Traces both arms, and returns one value that stands for what either gave. */
export function choose(test: unknown, ifTrue: () => unknown, ifFalse: () => unknown): unknown {
  const condition = read(test);
  if (!(condition instanceof Node)) return condition ? ifTrue() : ifFalse();
  if (condition.type !== 'bool') throw new TypeError('a condition has to be a boolean; compare the number');
  const [yes, no] = [new Scope(builder.scope), new Scope(builder.scope)];
  const pairs: [Node, Node][] = [];
  const a = builder.within(yes, ifTrue);
  const b = builder.within(no, ifFalse);

  const pair = (left: unknown, right: unknown): ((merged: Node[]) => unknown) => {
    if (left === right) return () => left;
    const x = left instanceof Live ? builder.within(yes, () => read(left)) : left;
    const y = right instanceof Live ? builder.within(no, () => read(right)) : right;
    if (isStructure(x) && isStructure(y)) {
      const fields = Object.keys(x).map((key) => [key, pair(x[key], y[key])] as const);
      if (Array.isArray(x)) return (merged) => fields.map(([, field]) => field(merged));
      return (merged) => Object.fromEntries(fields.map(([key, field]) => [key, field(merged)]));
    }
    const type = commonType(x, y);
    const index = pairs.push([builder.within(yes, () => convert(type, x)), builder.within(no, () => convert(type, y))]);
    return (merged) => plain(merged[index - 1]);
  };
  const rebuild = pair(a, b);
  return rebuild(builder.join(builder.reach(condition), yes, no, pairs));
}

function isStructure(value: unknown): value is Record<string, unknown> {
  return Array.isArray(value) || (value instanceof Object && value.constructor === Object);
}

export function when(test: unknown, ifTrue: Statements, ifFalse?: Statements): boolean {
  let staysAnywhere = false;
  const arm = (statements: Statements | undefined) => (): void => {
    if (!statements?.()) staysAnywhere = true;
  };
  choose(test, arm(ifTrue), arm(ifFalse));
  return !staysAnywhere;
}

export function and(left: unknown, right: () => unknown): unknown {
  const value = read(left);
  return value instanceof Node ? choose(value, right, () => false) : value && right();
}

export function or(left: unknown, right: () => unknown): unknown {
  const value = read(left);
  return value instanceof Node ? choose(value, () => true, right) : value || right();
}

/** Traces `statements` in a block that `leave` jumps out of. Leaving at its very end needs no jump. */
function leavable(statements: (leave: () => true) => unknown): void {
  builder.enclose('block', (jump) => {
    const { scope } = builder;
    statements(() => {
      if (builder.scope !== scope) jump();
      return true;
    });
  });
}

interface Jumps {
  break(): true;
  continue(): true;
}

export function loop(test: () => unknown, body: (jumps: Jumps) => unknown, step?: () => unknown): void {
  builder.enclose('loop', (jump) => {
    const leave = (): true => {
      jump();
      return true;
    };
    if (when(not(test()), leave)) return;
    leavable((next) => body({ break: leave, continue: next }));
    step?.();
  });
}

/** The body of a function that returns from the middle of a loop or a branch. */
export function withExit(type: Type, statements: (exit: (value?: unknown) => true) => unknown): unknown {
  const result = type === 'void' ? undefined : new Cell(builder.declare(constant(type, 0)));
  leavable((leave) =>
    statements((value) => {
      if (result) result.set(value);
      else if (value !== undefined) throw new TypeError('a function that returns early needs a numeric return type');
      return leave();
    }),
  );
  return result?.get();
}

/** `use(items[index])` for an index that is only known at run time. One out of range takes the nearest end. */
export function dispatch<Item>(
  items: readonly Item[],
  at: unknown,
  use: (item: Item, index: number) => unknown,
): unknown {
  const index = assignable('i32', at);
  const search = (first: number, end: number): unknown => {
    if (end - first === 1) return use(items[first], first);
    const middle = (first + end) >> 1;
    const isBelow = plain(builder.pure('lt', 'bool', [index, constant('i32', middle)]));
    return choose(
      isBelow,
      () => search(first, middle),
      () => search(middle, end),
    );
  };
  if (items.length === 0) throw new RangeError('there is nothing to choose from');
  return search(0, items.length);
}
