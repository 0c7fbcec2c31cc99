// Checks a function's body. Every kind of loop becomes one with a test before each turn and a step after it.
import type { Place } from '../../../../core/text/diagnostics.ts';
import type { Action, Local, Loop, Value } from '../checked.ts';
import { fail } from '../limits.ts';
import type { Expression, Statement, Variable } from '../syntax/tree.ts';
import { BOOL, INT32, isInteger, type Type, unbounded, VOID } from '../types.ts';
import { convert, force, initialValue } from './conversions.ts';
import { argumentOf, checkValue, namedTypeOf, storedTypeOf } from './expressions.ts';
import { assign, binary } from './operators.ts';
import { type Argument, isValue, type Scope } from './scope.ts';
import { asValue, bytesOf, compute, describe, intOf, numberIn, zeroOf } from './values.ts';
import { writeOf } from './writes.ts';

type Of<Kind extends Statement['kind']> = Statement & { readonly kind: Kind };

const advancesIn = (actions: readonly Action[]): number => actions.reduce((sum, { advances }) => sum + advances, 0);
const blockOf = (body: readonly Action[]): Action => ({ kind: 'block', body, advances: advancesIn(body) });
const evaluate = (value: Value): Action => ({ kind: 'evaluate', advances: 0, value });
const store = (target: Value, value: Value): Action => evaluate({ kind: 'assign', type: VOID, target, value });

/** Whether control can go on to what follows. */
export function canFinish(action: Action): boolean {
  if (action.kind === 'block') return action.body.every(canFinish);
  if (action.kind === 'if') return canFinish(action.yes) || canFinish(action.no);
  if (action.kind === 'loop') return action.condition !== undefined || action.hasBreak;
  return action.kind !== 'return' && action.kind !== 'break' && action.kind !== 'continue';
}

const alwaysAdvances = (action: Action): boolean =>
  action.kind === 'advance' || (action.kind === 'block' && action.body.some(alwaysAdvances));

export class BodyChecker {
  private readonly result: Type;
  private readonly loops: { hasBreak: boolean; hasContinue: boolean }[] = [];
  private returns = 0;

  constructor(result: Type) {
    this.result = result;
  }

  block(scope: Scope, statements: readonly Statement[]): Action {
    const actions: Action[] = [];
    for (const statement of statements) {
      scope.session.budget.enter(statement.at);
      scope.session.budget.leave(this.statement(scope, statement, actions));
    }
    return blockOf(actions);
  }

  /** If the expression is a call that advances, that goes first, as an action of its own. */
  private whole(scope: Scope, written: Expression, actions: Action[]): Argument {
    const { facts } = scope;
    facts.mayAdvance = written;
    const argument = argumentOf(scope, written);
    const { at, meaning } = argument;
    if (meaning.kind !== 'call' || !meaning.callee.body.advances) return argument;
    const { callee, args } = meaning;
    scope.session.budget.spend(at, callee.body.advances);
    facts.advances++;
    const result = facts.declare(callee.result, { isConst: true });
    actions.push({ kind: 'enter', advances: callee.body.advances, callee, args, result });
    return { at, meaning: facts.use(result) };
  }

  private statement(scope: Scope, statement: Statement, actions: Action[]): unknown {
    const { at } = statement;
    switch (statement.kind) {
      case 'block':
        return actions.push(this.block(scope.inner(), statement.body));
      case 'variable':
        return this.variable(scope, statement, actions);
      case 'using': {
        const type = namedTypeOf(scope, statement.value);
        return scope.define(at, statement.name, 'type', () => type);
      }
      case 'expression':
        return this.expression(scope, statement.value, actions);
      case 'assign': {
        const source = this.whole(scope, statement.value, actions);
        return actions.push(
          evaluate(assign(scope, at, statement.operator, checkValue(scope, statement.target), source)),
        );
      }
      case 'if':
        return actions.push(this.branch(scope, statement, actions));
      case 'for':
        return actions.push(this.forLoop(scope.inner(), statement));
      case 'repeat':
        return this.repeat(scope, statement, actions);
      case 'each':
        return this.each(scope.inner(), statement, actions);
      case 'break':
      case 'continue': {
        const loop = this.loops.at(-1) ?? fail(at, `'${statement.kind}' can only be used in a loop`);
        loop[statement.kind === 'break' ? 'hasBreak' : 'hasContinue'] = true;
        return actions.push({ kind: statement.kind, advances: 0 });
      }
      case 'return':
        return actions.push({ kind: 'return', advances: 0, value: this.returned(scope, statement, actions) });
    }
  }

  private returned(scope: Scope, { at, value }: Of<'return'>, actions: Action[]): Value | undefined {
    this.returns++;
    if (!value) return this.result === VOID ? undefined : fail(at, `this function must return ${this.result.name}`);
    const argument = this.whole(scope, value, actions);
    if (this.result !== VOID) return convert(scope, argument, this.result);
    const { meaning } = argument;
    if (!isValue(meaning) || meaning.type !== VOID) return fail(value.at, 'a void function returns no value');
    actions.push(evaluate(meaning));
    return undefined;
  }

  private expression(scope: Scope, written: Expression, actions: Action[]): void {
    const { at } = written;
    const callee = written.kind === 'call' && written.args.length === 0 ? written.callee : undefined;
    if (callee?.kind === 'name' && callee.name === 'advance' && !callee.qualifier) {
      if (!scope.owner) fail(at, 'advance() can only be called in a processor');
      scope.facts.usesInstance = true;
      scope.facts.advances++;
      actions.push({ kind: 'advance', advances: 1 });
      return;
    }
    const write = writeOf(scope, written);
    if (write) {
      for (const item of write.items) actions.push(write.action(this.whole(scope, item, actions)));
      return;
    }
    const { meaning } = this.whole(scope, written, actions);
    if (!isValue(meaning)) fail(at, `expected a statement, and found ${describe(meaning)}`);
    if (meaning.kind === 'constant') fail(at, 'this is a constant, which does nothing as a statement');
    actions.push(evaluate(meaning));
  }

  private declare(scope: Scope, value: Value, actions: Action[], isConst: boolean = false): Local {
    const local = scope.facts.declare(value.type, { isConst });
    scope.facts.weight += Math.min(value.type.leafCount, 1000);
    actions.push({ kind: 'declare', advances: 0, local, value });
    return local;
  }

  private variable(scope: Scope, { at, name, type, value: written }: Variable, actions: Action[]): void {
    const declared = typeof type === 'string' ? undefined : storedTypeOf(scope, type, 'a variable');
    const given = written && this.whole(scope, written, actions);
    const value = !declared
      ? asValue(scope, given as Argument)
      : given
        ? initialValue(scope, given, declared.named)
        : zeroOf(declared.named);
    const isConst = type === 'let' || declared?.isConst === true;
    const meaning: Value =
      isConst && bytesOf(value)
        ? value
        : { kind: 'local', type: value.type, local: this.declare(scope, value, actions, isConst) };
    scope.define(at, name, 'value', () => meaning);
  }

  private branch(scope: Scope, statement: Of<'if'>, actions: Action[]): Action {
    const condition = convert(scope, this.whole(scope, statement.condition, actions), BOOL);
    const arm = (body: Statement | undefined): Action => this.block(scope, body ? [body] : []);
    if (statement.isConst) {
      if (condition.kind !== 'constant') fail(statement.condition.at, "'if const' needs a constant");
      return arm(numberIn(condition) ? statement.yes : statement.no);
    }
    const [yes, no] = [arm(statement.yes), arm(statement.no)];
    if (condition.kind === 'constant') return numberIn(condition) ? yes : no;
    return { kind: 'if', advances: yes.advances + no.advances, condition, yes, no };
  }

  /** The parts are checked in the order in which they run. */
  private loop(
    scope: Scope,
    at: Place,
    test: () => Value | undefined,
    body: () => Action,
    step: () => Action | undefined,
    count?: () => number | undefined,
  ): Loop {
    const [exits, { returns }, { advances }] = [{ hasBreak: false, hasContinue: false }, this, scope.facts];
    this.loops.push(exits);
    const [tested, turn, next] = scope.facts.loop(() => [test(), body(), step()] as const);
    this.loops.pop();
    if (next?.advances) fail(at, "the last part of a 'for' cannot advance");
    const condition = tested?.kind === 'constant' && numberIn(tested) ? undefined : tested;
    const isUnbroken = !exits.hasBreak && this.returns === returns && scope.facts.advances === advances;
    if (!tested && isUnbroken) fail(at, 'this loop never ends, and never calls advance()');
    const turns = isUnbroken ? count?.() : undefined;
    const traits = { hasBreak: exits.hasBreak, advancesEachTurn: !exits.hasContinue && alwaysAdvances(turn) };
    return { kind: 'loop', at, advances: turn.advances, condition, body: turn, next, turns, ...traits };
  }

  private forLoop(scope: Scope, { at, start, condition, next, body }: Of<'for'>): Action {
    const first = this.block(scope, start);
    const test = (): Value | undefined => condition && convert(scope, argumentOf(scope, condition), BOOL);
    return blockOf([
      first,
      this.loop(
        scope,
        at,
        test,
        () => this.block(scope, [body]),
        () => next && this.block(scope, [next]),
      ),
    ]);
  }

  private repeat(scope: Scope, { at, count: written, body }: Of<'repeat'>, actions: Action[]): void {
    const count = asValue(scope, this.whole(scope, written, actions));
    const type = unbounded(count.type);
    if (!isInteger(type)) fail(written.at, `a loop's count must be an integer, not ${type.name}`);
    const counter = this.declare(scope, force(scope, at, count, type), actions);
    const left = (operator: string, other: number): Value =>
      binary(scope, at, operator, { at, meaning: scope.facts.use(counter) }, { at, meaning: intOf(other) });
    const step = (): Action => store(scope.facts.use(counter), left('-', 1));
    const turns = (): number | undefined => (count.kind === 'constant' ? Math.max(numberIn(count), 0) : undefined);
    actions.push(
      this.loop(
        scope,
        at,
        () => left('>', 0),
        () => this.block(scope, [body]),
        step,
        turns,
      ),
    );
  }

  /** `for (wrap<n> i)`. A counter beside `i` reaches n, which `i` cannot. */
  private each(scope: Scope, { at, variable, body }: Of<'each'>, actions: Action[]): void {
    const { facts } = scope;
    this.variable(scope, variable, actions);
    const index = argumentOf(scope, { kind: 'name', at: variable.at, name: variable.name }).meaning;
    if (index.kind !== 'local' || index.type.kind !== 'wrap')
      fail(variable.at, "a 'for' over a range needs a wrap variable");
    const { local, type } = index;
    const counter = this.declare(scope, force(scope, at, index, INT32), actions);
    const test = (): Value => compute(BOOL, [facts.use(counter)], (a, [count]) => [a.test('lt', count, type.limit)]);
    const turn = (): Action => blockOf([store(facts.use(local), facts.use(counter)), this.block(scope, [body])]);
    const step = (): Action =>
      store(facts.use(counter), binary(scope, at, '+', { at, meaning: facts.use(local) }, { at, meaning: intOf(1) }));
    actions.push(this.loop(scope, at, test, turn, step, () => (local.isAssigned ? undefined : type.limit)));
  }
}
