// Generates statements and calls.
//
// run() is called once for each frame, and goes back to the advance() at which it stopped. Each advance() has a
// number, in the order of the text. While `seeking` holds one, all that comes before it is passed over.
import { int, type Node, type Procedure, type Variable } from '../../../../core/compiler/ir.ts';
import type { Action, Endpoint, Local, Loop, Routine, Value } from '../checked.ts';
import { isSmall, leavesOf, type Type } from '../types.ts';
import { Address, type Emitter, parameter, SELF, type Storage } from './emitter.ts';
import type { Event } from './instance.ts';
import { type Surroundings, ValueGenerator } from './values.ts';

type Of<Kind extends Action['kind']> = Action & { readonly kind: Kind };

/** A function that is not inlined. A result of more than one leaf is left at `result`. */
export interface Subroutine {
  readonly procedure: Procedure;
  readonly result: Address | undefined;
}

export interface Host extends Surroundings {
  subroutine(routine: Routine): Subroutine;
  send(emitter: Emitter, endpoint: Endpoint, event: Event): void;
  print(emitter: Emitter, type: Type, payload: Node): void;
}

/** What a processor that has left run() resumes at. */
const FINISHED = -1;

export const isPassedByAddress = ({ type, isReference }: Local): boolean =>
  isReference || !isSmall(type) || type.leafCount > 4;

export class ActionGenerator extends ValueGenerator<Host> {
  private exits: { break?: () => void; continue?: () => void } = {};
  private returning: { leave: () => void; result: Storage } | undefined;
  private coroutine: { seeking: Variable; resumeAt: Address; pause: () => void } | undefined;
  private lastAdvance = 0;

  /** Runs a function here, with its parameters at the places given. */
  inline(routine: Routine, args: readonly Storage[]): Storage {
    this.bind(routine, args);
    return this.body(routine);
  }

  /** The body of a subroutine. */
  called(routine: Routine): Storage {
    let next = 2;
    const args = routine.params.map((param) =>
      isPassedByAddress(param)
        ? new Address(parameter(next++))
        : leavesOf(param.type).map(({ type }) => parameter(next++, type)),
    );
    return this.inline(routine, args);
  }

  /** One frame of run(). */
  resume(run: Routine, resumeAt: Address): void {
    const { emitter } = this;
    const seeking = emitter.variable('i32');
    emitter.enclose('block', (pause) => {
      this.coroutine = { seeking, resumeAt, pause };
      emitter.set(seeking, emitter.get(resumeAt));
      emitter.branch(emitter.test('eq', emitter.get(seeking), FINISHED), pause);
      this.body(run);
      emitter.set(resumeAt, int(FINISHED));
    });
  }

  protected call(callee: Routine, args: readonly Value[]): Storage {
    const { emitter } = this;
    const { params, result: type, isInlined } = callee;
    if (isInlined)
      return this.inline(
        callee,
        args.map((arg, index) => this.argument(arg, params[index])),
      );
    const passed = args.flatMap((arg, index) => {
      if (!isPassedByAddress(params[index])) return this.leaves(arg);
      if (params[index].isReference) return [emitter.pointer(this.address(arg))];
      const copy = this.host.allocate(arg.type);
      this.store(copy, arg);
      return [emitter.pointer(copy)];
    });
    const { procedure, result } = this.host.subroutine(callee);
    const returned = emitter.call(procedure, [SELF, ...passed], type.leafCount === 1 ? leavesOf(type)[0].type : 'void');
    if (!result) return type.leafCount === 1 ? [returned] : [];
    const copy = this.room(type);
    emitter.copy(copy, result, type);
    return copy;
  }

  private argument(arg: Value, param: Local): Storage {
    if (param.isReference) return param.isInMemory ? this.address(arg) : this.storage(arg);
    return arg.kind === 'constant' && !param.isAssigned ? this.storage(arg) : this.snapshot(arg);
  }

  /** An argument that is passed by value is the function's own copy already. */
  private bind({ params }: Routine, args: readonly Storage[]): void {
    for (const [index, param] of params.entries()) {
      const given = args[index];
      const isConstant = !(given instanceof Address) && given.every((cell) => 'op' in cell && cell.op === 'const');
      const canStay =
        param.isReference || given instanceof Address || (isConstant && !param.isAssigned && !param.isInMemory);
      if (canStay) this.locals.set(param, () => given);
      else this.emitter.copy(this.declare(param), given, param.type);
    }
  }

  private declare(local: Local): Storage {
    const storage = this.room(local.type, local.isInMemory);
    this.locals.set(local, () => storage);
    return storage;
  }

  private body({ body, result: type }: Routine, result: Storage = this.room(type)): Storage {
    const { exits, returning } = this;
    this.emitter.enclose('block', (leave) => {
      this.returning = { leave, result };
      this.action(body);
    });
    [this.exits, this.returning] = [exits, returning];
    return result;
  }

  /** One that advances may be entered while one of its own advances is sought. Any other only when none is. */
  private action(action: Action): unknown {
    const { emitter } = this;
    emitter.assembly.budget.spend(emitter.at, 0.25);
    switch (action.kind) {
      case 'block':
        return this.block(action);
      case 'declare':
        return this.store(this.declare(action.local), action.value);
      case 'evaluate':
        return this.storage(action.value);
      case 'if':
        return this.branch(action);
      case 'loop':
        return this.loop(action);
      case 'break':
      case 'continue':
        return this.exits[action.kind]?.();
      case 'return': {
        const { leave, result } = this.returning as NonNullable<typeof this.returning>;
        if (action.value) this.store(result, action.value);
        return leave();
      }
      case 'advance':
        return this.advance();
      case 'enter':
        return this.enter(action);
      case 'send':
        return this.send(action);
      case 'print':
        return this.host.print(emitter, action.value.type, emitter.pointer(this.address(action.value)));
    }
  }

  /** Whether no advance is sought, or one among the next `advances`. */
  private reaches(advances: number): Node {
    const seeking = this.emitter.get(this.coroutine?.seeking as Variable);
    return advances > 0
      ? this.emitter.test('le', seeking, this.lastAdvance + advances)
      : this.emitter.test('eq', seeking, 0);
  }

  private block({ body, advances }: Of<'block'>): void {
    let [left, index] = [advances, 0];
    while (left > 0 && body[index].advances !== left) {
      const count = body[index].advances;
      this.emitter.branch(this.reaches(count), () => {
        do this.action(body[index++]);
        while (count === 0 && body[index].advances === 0);
      });
      left -= count;
    }
    // Whatever is sought by now is in the first of these.
    for (; index < body.length; index++) this.action(body[index]);
  }

  private branch({ condition, yes, no, advances }: Of<'if'>): void {
    const { emitter } = this;
    const [test] =
      advances === 0
        ? this.leaves(condition)
        : emitter.choose(
            this.reaches(0),
            () => this.leaves(condition),
            () => [this.reaches(yes.advances)],
          );
    emitter.branch(
      test,
      () => this.action(yes),
      () => this.action(no),
    );
  }

  private loop({ at, condition, body, next, turns, advancesEachTurn }: Loop): void {
    const { emitter, exits } = this;
    const turn = (leave: () => void): void => {
      const test = (): void => condition && emitter.branch(emitter.op('not', 'bool', this.leaves(condition)), leave);
      if (condition && body.advances > 0) emitter.branch(this.reaches(0), test);
      else test();
      emitter.enclose('block', (skip) => {
        this.exits = { break: leave, continue: skip };
        this.action(body);
      });
      if (next) this.action(next);
    };
    if (turns !== undefined) emitter.repeated(at, turns, () => emitter.enclose('loop', turn));
    else emitter.enclose('loop', (leave) => (advancesEachTurn ? turn(leave) : emitter.charged(at, () => turn(leave))));
    this.exits = exits;
  }

  private advance(): void {
    const { emitter } = this;
    const { seeking, resumeAt, pause } = this.coroutine as NonNullable<typeof this.coroutine>;
    emitter.branch(this.reaches(0), () => {
      emitter.set(resumeAt, int(++this.lastAdvance));
      pause();
    });
    emitter.set(seeking, int(0));
  }

  /** The address for a reference must last beyond this frame, so it is kept in the state. */
  private enter({ callee, args, result }: Of<'enter'>): void {
    const { emitter } = this;
    emitter.branch(this.reaches(0), () => {
      const { params } = callee;
      const given = args.map((arg, index) => (params[index].isReference ? this.address(arg) : this.snapshot(arg)));
      this.bind(callee, given);
      for (const [index, param] of params.entries()) {
        if (!param.isReference) continue;
        const slot = this.host.allocate({ bytes: 4, alignment: 4 });
        emitter.set(slot, emitter.pointer(given[index] as Address));
        this.locals.set(param, () => new Address(emitter.get(slot)));
      }
    });
    this.body(callee, this.declare(result));
  }

  private send({ endpoint, typeIndex, index, value }: Of<'send'>): void {
    const { emitter } = this;
    const chosen = index && this.scalar(index);
    const payload = emitter.pointer(this.address(value));
    const sendTo = (index: Node): void => this.host.send(emitter, endpoint, { typeIndex, index, payload });
    if (chosen || !endpoint.size) sendTo(chosen ?? int(0));
    else emitter.times(endpoint.size, sendTo);
  }
}
