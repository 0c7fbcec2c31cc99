// Reads numerical expressions, and works them out as it goes.
import type { Constants } from './constants.ts';
import { SAU_LIMITS } from './limits.ts';
import { type MathSymbol, rint } from './mathematics.ts';
import { quoted, type Scanner } from './scanner.ts';

const Tightness = { any: 0, sum: 1, product: 2, power: 3 } as const;

type Operator = readonly [tightness: number, apply: (a: number, b: number) => number];

const OPERATORS: Readonly<Record<string, Operator | undefined>> = {
  '+': [Tightness.sum, (a, b) => a + b],
  '-': [Tightness.sum, (a, b) => a - b],
  '*': [Tightness.product, (a, b) => a * b],
  '/': [Tightness.product, (a, b) => a / b],
  '%': [Tightness.product, (a, b) => a % b],
  '^': [Tightness.power, (a, b) => a ** b],
};

/** A point before a letter is no part of the number: `f200.r400`. */
const NUMBER = /(?=\.?\d)(\d*)(?:\.(\d*)(?<=\d|\.(?![\w.])))?/y;
const START = /[-+($]|\.?\d/y;
const MOST_DECIMALS = 18;

class Fault extends Error {
  readonly offset: number;

  constructor(message: string, offset: number) {
    super(message);
    this.offset = offset;
  }
}

export class Expressions {
  private readonly scanner: Scanner;
  private readonly symbols: ReadonlyMap<string, MathSymbol>;
  private readonly variables: ReadonlyMap<string, unknown>;
  private constants: Constants | undefined;
  private depth = 0;
  private openParentheses = 0;
  /** Where the last `)` ended. A value that stands there multiplies. */
  private afterParenthesis = -1;

  constructor(scanner: Scanner, symbols: ReadonlyMap<string, MathSymbol>, variables: ReadonlyMap<string, unknown>) {
    this.scanner = scanner;
    this.symbols = symbols;
    this.variables = variables;
  }

  /** Whether an expression starts here. */
  isNext(constants?: Constants): boolean {
    const { scanner } = this;
    if (scanner.peek(START) || (constants && scanner.peek(constants.pattern))) return true;
    return this.symbols.has(scanner.peekName() ?? '');
  }

  /** A faulty expression is reported, and gives 1 so that reading can go on. */
  read(constants?: Constants): number {
    [this.constants, this.depth, this.openParentheses] = [constants, 0, 0];
    try {
      return this.operation(Tightness.any);
    } catch (fault) {
      if (!(fault instanceof Fault)) throw fault;
      if (this.openParentheses > 0) this.scanner.stopIfKnown(this.scanner.offset);
      this.skipToClosing();
      this.scanner.reject(fault.message, fault.offset);
      return 1;
    }
  }

  /** A value for the engine, which computes in single precision. */
  readFloat(constants?: Constants): number {
    const { offset } = this.scanner;
    const value = Math.fround(this.read(constants));
    if (!Number.isFinite(value)) this.scanner.error('this value is too large', offset);
    return value;
  }

  /** Seconds in the script, and whole milliseconds here. */
  readTime(): number {
    const { offset } = this.scanner;
    const seconds = this.read();
    if (seconds < 0) this.scanner.error('a time cannot be negative', offset);
    return rint(seconds * 1000);
  }

  /** Takes the operators that bind more tightly than `outer`. */
  private operation(outer: number): number {
    const { scanner } = this;
    if (++this.depth > SAU_LIMITS.expressionNesting) {
      scanner.stop(`this expression is nested more than ${SAU_LIMITS.expressionNesting} deep`);
    }
    const start = scanner.offset;
    let value = this.operand();
    for (;;) {
      if (!Number.isFinite(value)) throw new Fault(`this gives ${value}, which is no usable number`, start);
      const followsParenthesis = scanner.offset === this.afterParenthesis;
      this.skipInnerSpace();
      if (followsParenthesis) this.afterParenthesis = scanner.offset;
      const operator = OPERATORS[scanner.next];
      if (operator) {
        const [tightness, apply] = operator;
        if (tightness <= outer && tightness !== Tightness.power) break;
        scanner.offset++;
        value = apply(value, this.operation(tightness));
      } else if (outer >= Tightness.product) break;
      else if (scanner.accept('(')) value *= this.parenthesised();
      else if (followsParenthesis && this.isNext(this.constants)) value *= this.operation(Tightness.product);
      else break;
    }
    this.depth--;
    return value;
  }

  private operand(): number {
    const { scanner, constants } = this;
    this.skipInnerSpace();
    const { offset } = scanner;
    if (scanner.accept('(')) return this.parenthesised();
    if (scanner.accept('+')) return this.operation(Tightness.sum);
    if (scanner.accept('-')) return -this.operation(Tightness.sum);
    if (scanner.accept('$')) return this.variable(offset);
    const named = constants && scanner.read(constants.pattern);
    if (named) {
      const value = constants.evaluate(named);
      if (typeof value === 'string') throw new Fault(value, offset);
      return value;
    }
    const digits = scanner.read(NUMBER);
    if (!digits) return this.symbol(offset);
    // `seed()` uses every bit, so the fraction is rounded before it is added, as in saugns.
    const decimals = (digits[2] ?? '').slice(0, MOST_DECIMALS);
    return Number(digits[1]) + Number(decimals) / 10 ** decimals.length;
  }

  private variable(offset: number): number {
    const name = this.scanner.readName();
    if (name === undefined) throw new Fault("'$' needs the name of a variable", offset);
    const value = this.variables.get(name);
    if (typeof value === 'number') return value;
    const state = value === undefined ? 'has not been given a number' : 'labels a generator, and is no number';
    throw new Fault(`the variable ${quoted(name)} ${state}`, offset);
  }

  private symbol(offset: number): number {
    const { scanner } = this;
    const name = scanner.readName();
    if (name === undefined) throw new Fault('a number is missing here', offset);
    const symbol = this.symbols.get(name);
    if (symbol === undefined) {
      const known = [...this.symbols.keys()].join(', ');
      throw new Fault(`there is no function or constant ${quoted(name)}; the choices are ${known}`, offset);
    }
    if (typeof symbol === 'number') return symbol;
    this.skipInnerSpace();
    if (!scanner.accept('(')) throw new Fault(`'${name}' is a function, and needs '(' after it`, offset);
    if (symbol.length > 0) return symbol(this.parenthesised());
    scanner.skipSpace();
    if (scanner.accept(')')) return symbol(0);
    this.openParentheses++;
    throw new Fault(`'${name}()' takes no argument`, offset);
  }

  /** After the `(`. */
  private parenthesised(): number {
    const { scanner } = this;
    const opening = scanner.offset - 1;
    this.openParentheses++;
    const value = this.operation(Tightness.any);
    if (!scanner.accept(')')) throw new Fault("this '(' has no closing ')' where its expression ends", opening);
    this.openParentheses--;
    this.afterParenthesis = scanner.offset;
    return value;
  }

  /** Outside parentheses, a space ends the expression. */
  private skipInnerSpace(): void {
    if (this.openParentheses > 0) this.scanner.skipSpace();
  }

  /** Past the parentheses that a fault left open, as far as they close on its line. */
  private skipToClosing(): void {
    for (let open = this.openParentheses; open > 0; ) {
      const [, bracket] = this.scanner.read(/[^()[\]{}\n]*([()])/y) ?? [];
      if (bracket === undefined) return;
      open += bracket === '(' ? 1 : -1;
    }
  }
}
