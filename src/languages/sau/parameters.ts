// Reads the parameters of a step.

import { type Constants, noteConstants, PAN_CONSTANTS, PHASE_CONSTANTS } from './constants.ts';
import type { Expressions } from './expressions.ts';
import { rint } from './mathematics.ts';
import { gainOf, type Options } from './options.ts';
import type { Scanner } from './scanner.ts';
import type { Change, Generator, Level, ListName, ParameterName, RandomMode, Step } from './script.ts';
import { DISTRIBUTIONS, type Distribution, LINES, WAVES, type Wave } from './ugens/codes.ts';

export interface Surroundings {
  readonly scanner: Scanner;
  readonly expressions: Expressions;
  readonly options: Options;
  /** Reads from after the `[`. */
  readList(name: ListName): void;
}

/** How a parameter's numbers are meant. */
interface Scale {
  readonly constants?: Constants;
  readonly isRatio?: boolean;
  readonly gain?: number;
}

/** The bits of randomness that each shaping level takes away. */
const SHAPINGS = [0, 1, 2, 3, 4, 5, 6, 11, 18, 27];

/** After an error, it takes the place of a generator that is not known. Any parameter suits it. */
export const STAND_IN: Generator = { type: 'W', carrier: undefined, seed: 0 };

export function readWave(scanner: Scanner): Wave | undefined {
  // The language's text calls the mellowtooth 'hsr', and its player 'mto'.
  return scanner.read(/hsr\b/y) ? 'mto' : scanner.readChoice('wave type', WAVES);
}

export class ParameterReader {
  private readonly step: Step;
  private readonly around: Surroundings;
  private readonly scanner: Scanner;
  private readonly expressions: Expressions;

  constructor(step: Step, around: Surroundings) {
    this.step = step;
    this.around = around;
    this.scanner = around.scanner;
    this.expressions = around.expressions;
  }

  /** Reads one parameter if one is next. */
  read(): boolean {
    const { scanner, step, around } = this;
    const { offset, next: letter } = scanner;
    if (!scanner.read(/[acflmprtw]/y)) return false;
    const fault = step.generator !== STAND_IN && this.whyNot(letter);
    if (fault) {
      scanner.stopIfKnown(offset);
      scanner.error(fault, offset);
    }
    if (letter === 'a') this.modulated('amp', { gain: gainOf(around.options) });
    if (letter === 'f') this.modulated('freq', { constants: noteConstants(around.options.a4) });
    if (letter === 'r') this.modulated('freq', { isRatio: true });
    if (letter === 'c') this.required(() => this.swept('pan', { constants: PAN_CONSTANTS }));
    if (letter === 'p') this.required(() => this.phase());
    if (letter === 't') this.time();
    if (letter === 'w') step.wave = readWave(scanner);
    if (letter === 'l') step.mode = { ...step.mode, line: scanner.readChoice('line type', LINES) };
    if (letter === 'm') this.mode();
    return true;
  }

  private whyNot(letter: string): string | undefined {
    const { type, carrier } = this.step.generator;
    if (letter === 'c' && carrier) return "a modulator has no 'c'; pan its carrier";
    if (letter === 'r' && !carrier) return "only a modulator has a ratio 'r'; give a carrier's frequency with 'f'";
    if (letter === 'w' && type !== 'W') return "only W has a wave type 'w'; R has a line type 'l'";
    if ('lm'.includes(letter) && type !== 'R') return `only R has the parameter '${letter}'`;
    return undefined;
  }

  /** Each part of a parameter's value may be left out, but not all of them. */
  private required(readParts: () => void): void {
    const { offset } = this.scanner;
    readParts();
    // This reports what stands there instead.
    if (this.scanner.offset === offset) this.expressions.read();
  }

  private list(name: ListName, opening: string = '['): void {
    if (this.scanner.accept(opening)) this.around.readList(name);
  }

  private modulated(name: 'amp' | 'freq', scale: Scale): void {
    this.required(() => {
      this.swept(name, scale);
      this.list(name);
      if (!this.scanner.accept('.r')) return;
      this.required(() => {
        this.swept(`${name}End`, scale);
        this.list(`${name}Range`);
      });
    });
  }

  private level({ constants, isRatio = false, gain = 1 }: Scale): Level {
    return { value: Math.fround(this.expressions.readFloat(constants) * gain), isRatio };
  }

  private swept(name: ParameterName, scale: Scale): void {
    // Even with no value, naming a parameter starts the clock of its sweeps.
    this.step.changes[name] ??= {};
    const change = this.step.changes[name];
    const hasValue = this.expressions.isNext(scale.constants);
    if (hasValue) change.start = this.level(scale);
    if (this.scanner.accept('{')) this.sweep(change, scale, hasValue);
  }

  private sweep(change: Change, scale: Scale, hasValue: boolean): void {
    const { scanner } = this;
    const opening = scanner.offset - 1;
    for (scanner.skipSpace(); !scanner.accept('}'); scanner.skipSpace()) {
      const { offset } = scanner;
      if (scanner.accept('g')) change.goal = this.level(scale);
      else if (scanner.accept('v')) {
        if (hasValue) scanner.error("this sweep already starts from the value before its '{'", offset);
        change.start = this.level(scale);
      } else if (scanner.accept('t')) change.ms = this.expressions.readTime();
      else if (scanner.accept('l')) change.line = scanner.readChoice('line type', LINES);
      else if (scanner.accept('r')) {
        scanner.warn("'r' in a sweep is an old name for 'l'", offset);
        change.line = scanner.readChoice('line type', LINES);
      } else if (scanner.peek(/[^[\]{|;WRS@']/y)) scanner.reject("a sweep takes only 'g', 'l', 't' and 'v'");
      else {
        scanner.error("this '{' has no closing '}'", opening);
        return;
      }
    }
  }

  private phase(): void {
    if (this.expressions.isNext(PHASE_CONSTANTS)) {
      this.step.phase = rint((this.expressions.read(PHASE_CONSTANTS) % 1) * 2 ** 32) | 0;
    }
    this.list('phase');
    this.list('phaseByFreq', '.f[');
  }

  private time(): void {
    const { scanner, step } = this;
    const { offset } = scanner;
    const isImplicit = scanner.peekName() !== 'time' && scanner.accept('i');
    if (isImplicit && !step.generator.carrier) {
      scanner.warn("only a modulator has implicit time, so this 'ti' is ignored", offset - 1);
      return;
    }
    const isDefault = !isImplicit && scanner.accept('d');
    const ms = isImplicit || isDefault ? this.around.options.ms : this.expressions.readTime();
    Object.assign(step.time, { ms, isImplicit, isFixed: !isDefault, isRenewed: true });
  }

  /** A distribution, a shaping level and flags, in any order. */
  private mode(): void {
    const { scanner, step } = this;
    const { offset } = scanner;
    const mode: RandomMode = {};
    for (let letter = scanner.next; ; letter = scanner.next) {
      if (!mode.distribution && DISTRIBUTIONS.includes(letter as Distribution))
        mode.distribution = letter as Distribution;
      else if (mode.shaping === undefined && /\d/.test(letter)) mode.shaping = SHAPINGS[Number(letter)];
      else if (letter === 'v') mode.isViolet = true;
      else if (letter === 's') mode.isSquared = true;
      else break;
      scanner.offset++;
    }
    if (scanner.offset === offset || scanner.peek(/\d/y)) {
      scanner.reject(`a mode is any of: one of ${DISTRIBUTIONS.join(', ')}; one digit; the flags v and s`, offset);
    }
    step.mode = { ...(mode.distribution ? { line: step.mode?.line } : step.mode), ...mode };
  }
}
