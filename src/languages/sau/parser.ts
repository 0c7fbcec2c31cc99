// Reads a script's structure: steps, lists, labels and the marks of time.
import type { Diagnostics } from '../../core/text/diagnostics.ts';
import type { SourceText } from '../../core/text/source.ts';
import { Expressions } from './expressions.ts';
import { SAU_LIMITS } from './limits.ts';
import { mathSymbols, Randomness } from './mathematics.ts';
import { firstOptions, gainOf, type Options, optionsWithin, readOption } from './options.ts';
import { ParameterReader, readWave, STAND_IN } from './parameters.ts';
import { quoted, Scanner } from './scanner.ts';
import type { Change, Compound, Event, Generator, ListName, Script, Step } from './script.ts';
import { LINES } from './ugens/codes.ts';

/** The top level, or a list of modulators. */
interface Scope {
  readonly options: Options;
  readonly list?: { readonly steps: Step[]; readonly carrier: Generator; readonly depth: number };
  /** What the letters that come next belong to. */
  subject?: Step | 'options';
  /** The latest event, and the one from which this scope's compound steps are timed. */
  event?: Event;
  origin?: Event;
  /** The one that a `;` would continue. */
  compound?: Compound;
  /** It waits for the next step. */
  label?: { readonly name: string; readonly offset: number };
}

const startingAt = (value: number, isRatio: boolean = false): Change => ({ start: { value, isRatio }, line: 'lin' });

class Parser {
  private readonly scanner: Scanner;
  private readonly expressions: Expressions;
  private readonly randomness = new Randomness();
  private readonly variables = new Map<string, number | Step>();
  private readonly groups: Event[][] = [[]];
  private scope: Scope = { options: firstOptions() };
  /** What `/` has put before the next event. */
  private delay = 0;
  private steps = 0;
  private isBinding = false;

  constructor(scanner: Scanner, time: number) {
    this.scanner = scanner;
    this.expressions = new Expressions(scanner, mathSymbols(this.randomness, time), this.variables);
  }

  parse(): Script {
    for (this.readItems(); this.scanner.accept(']'); this.readItems()) {
      this.scanner.error("this ']' closes nothing", this.scanner.offset - 1);
    }
    const groups = this.groups.filter((events) => events.length > 0);
    if (groups.length === 0) this.scanner.warn('the script has no generator, so it makes no sound', 0);
    return { groups, hasOwnLevel: this.scope.options.ownGain !== undefined };
  }

  /** Up to a `]` or the end. */
  private readItems(): void {
    const { scanner, scope } = this;
    for (scanner.skipSpace(); scanner.next !== '' && scanner.next !== ']'; scanner.skipSpace()) {
      if (!this.readForSubject()) this.readKeyword();
    }
    if (scope.label) scanner.warn('no generator follows this label', scope.label.offset);
    scope.label = undefined;
  }

  /** From after the `[`. */
  private readBracketed(): void {
    const opening = this.scanner.offset - 1;
    this.readItems();
    if (!this.scanner.accept(']')) this.scanner.error("this '[' has no closing ']'", opening);
  }

  private readForSubject(): boolean {
    const { scanner, expressions } = this;
    const { subject, options } = this.scope;
    if (subject === undefined) return false;
    if (subject === 'options') return readOption(scanner, expressions, options);
    const { offset } = scanner;
    if (scanner.accept(';')) this.continueCompound(subject, offset);
    else if (scanner.accept('/')) {
      this.delay += expressions.readTime();
      this.addEvent(this.stepAfter(subject, offset));
    } else {
      const readList = (name: ListName): void => this.readList(subject, name);
      return new ParameterReader(subject, { scanner, expressions, options, readList }).read();
    }
    return true;
  }

  private readKeyword(): void {
    const { scanner, scope } = this;
    const { offset, next } = scanner;
    scanner.offset++;
    if (next === 'W' || next === 'R') this.addGenerator(next, offset);
    else if (next === 'O') {
      scanner.warn("'O' is an old name for 'W'", offset);
      this.addGenerator('W', offset);
    } else if (next === 'S') scope.subject = 'options';
    else if (next === "'") this.readAssignment(offset);
    else if (next === '@' && scanner.accept('[')) this.readBinding(offset);
    else if (next === '@') this.readReference(offset);
    else if (next === '/' && !scope.list) this.delay += this.expressions.readTime();
    else if (next === '|' && !scope.list) {
      this.groups.push([]);
      [this.delay, scope.subject] = [0, undefined];
    } else this.refuse(next, offset);
  }

  private refuse(character: string, offset: number): void {
    const { scanner, scope } = this;
    scanner.stopIfKnown(offset);
    if (character === '[' || character === '{') {
      scanner.error(`'${character}' must follow its parameter, with no space between`, offset);
      if (character === '{') scanner.read(/[^{}\n]*\}/y);
      else this.readList(this.newStep(STAND_IN, 0, offset), 'phase');
    } else if (character === '|') scanner.error("'|' cannot stand in a list of modulators", offset);
    else if (!/[a-z;/]/.test(character)) {
      const [shown] = scanner.placeAt(offset).source.text.slice(offset, offset + 2);
      scanner.reject(`'${shown}' means nothing here`, offset);
    } else if (scope.subject === undefined || /[;/]/.test(character)) {
      scanner.reject(`'${character}' needs a generator before it, such as Wsin`, offset);
    } else
      scanner.reject(`${scope.subject === 'options' ? 'S' : 'a generator'} has no parameter '${character}'`, offset);
  }

  private readAssignment(offset: number): void {
    const { scanner, scope } = this;
    const name = scanner.readName();
    if (name === undefined) scanner.reject('a name is missing after this quote', offset);
    else if (scanner.read(/\s*=/y)) this.variables.set(name, this.expressions.read());
    else if (scope.label)
      scanner.error(`the label ${quoted(scope.label.name)} is still waiting for a generator`, offset);
    else scope.label = { name, offset };
  }

  private readReference(offset: number): void {
    const name = this.scanner.readName() ?? '';
    const earlier = this.variables.get(name);
    if (typeof earlier !== 'object') {
      this.scanner.error(name === '' ? "'@' needs a label" : `no generator has the label ${quoted(name)}`, offset);
      this.addEvent(this.newStep(STAND_IN, 0, offset));
      return;
    }
    const step = this.stepAfter(earlier, offset);
    this.variables.set(name, step);
    this.addEvent(step);
  }

  private readBinding(offset: number): void {
    const { scanner, scope } = this;
    if (scope.list || this.isBinding) scanner.stop("'@[' can only stand at the top level", offset);
    [this.isBinding, scope.subject, scope.event] = [true, undefined, undefined];
    this.readBracketed();
    this.isBinding = false;
    const last = this.scope.event?.step;
    if (!last) return;
    scanner.warn("as in saugns, what follows '@[...]' takes up time, but changes none of its generators", offset);
    this.addEvent({ ...this.stepAfter(last, offset), isBound: true });
  }

  private readList(owner: Step, name: ListName): void {
    const outer = this.scope;
    const depth = (outer.list?.depth ?? 0) + 1;
    if (depth > SAU_LIMITS.listNesting) this.scanner.stop(`lists are nested more than ${SAU_LIMITS.listNesting} deep`);
    const list = { steps: [], carrier: owner.generator.carrier ?? owner.generator, depth };
    owner.lists.push({ name, steps: list.steps });
    this.scope = { options: optionsWithin(name, outer.options), list, event: outer.event };
    this.readBracketed();
    this.scope = outer;
  }

  private addGenerator(type: Generator['type'], offset: number): void {
    const { scanner, scope } = this;
    const step = this.firstStep(type, offset);
    const hasName = scanner.peekName() !== undefined;
    if (type === 'W') step.wave = hasName ? readWave(scanner) : 'sin';
    else step.mode = { line: hasName ? scanner.readChoice('line type', LINES) : 'cos' };
    if (!scope.list) this.addEvent(step);
    else {
      scope.list.steps.push(step);
      this.turnTo(step, undefined);
    }
  }

  private firstStep(type: Generator['type'], offset: number): Step {
    const { options, list } = this.scope;
    const generator = { type, carrier: list?.carrier, seed: type === 'R' ? this.randomness.nextSeed() : 0 };
    const step = this.newStep(generator, options.ms, offset);
    step.time.isRenewed = true;
    step.changes.amp = startingAt(gainOf(options));
    step.changes.freq = list ? startingAt(options.ratio, true) : startingAt(options.freq);
    if (!list) step.changes.pan = startingAt(options.pan);
    return step;
  }

  private stepAfter({ generator, time, isBound }: Step, offset: number): Step {
    return { ...this.newStep(generator, time.ms, offset), isBound };
  }

  private newStep(generator: Generator, ms: number, offset: number): Step {
    if (++this.steps > SAU_LIMITS.steps) this.scanner.stop(`a script has at most ${SAU_LIMITS.steps} steps`, offset);
    const time = { ms, sweepMs: ms, isFixed: false, isImplicit: false, isRenewed: false };
    return { place: this.scanner.placeAt(offset), generator, isBound: false, time, changes: {}, lists: [] };
  }

  private addEvent(step: Step): void {
    const event = { step, delay: this.delay, isGapshift: false, compounds: [] };
    this.groups[this.groups.length - 1].push(event);
    [this.delay, this.scope.event, this.scope.origin] = [0, event, undefined];
    this.turnTo(step, undefined);
  }

  private continueCompound(previous: Step, offset: number): void {
    const { scope, expressions } = this;
    const delay = expressions.isNext() ? expressions.readTime() : undefined;
    if (delay === undefined && previous.time.isImplicit) {
      this.scanner.warn("a step before a plain ';' needs an end, so its 'ti' is ignored", offset);
    }
    const compound = scope.compound ?? { first: previous, rest: [] };
    scope.origin ??= scope.event;
    if (!scope.compound) scope.origin?.compounds.push(compound);
    scope.event = { step: this.stepAfter(previous, offset), delay, isGapshift: delay !== undefined, compounds: [] };
    compound.rest.push(scope.event);
    this.turnTo(scope.event.step, compound);
  }

  private turnTo(step: Step, compound: Compound | undefined): void {
    const { scope } = this;
    if (scope.label) this.variables.set(scope.label.name, step);
    [scope.subject, scope.compound, scope.label] = [step, compound, undefined];
  }
}

/** `time` is what `time()` gives. Throws a SourceError with all the faults that it found. */
export function parseScript(source: SourceText, diagnostics: Diagnostics, time: number): Script {
  if (source.text.length > SAU_LIMITS.characters) {
    diagnostics.error({ source, offset: 0 }, `a script has at most ${SAU_LIMITS.characters} characters`);
    diagnostics.throwIfFailed();
  }
  const script = new Parser(new Scanner(source, diagnostics), time).parse();
  diagnostics.throwIfFailed();
  return script;
}
