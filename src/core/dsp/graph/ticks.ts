// A def with a clock of its own runs several blocks of its own, its ticks, in each of the server's.
import { Scope } from '../../compiler/builder.ts';
import { joinStretches } from '../../compiler/compile.ts';
import { callOf, int, type Node, nested, procedureOf, TICK_LOOP, Variable } from '../../compiler/ir.ts';
import { type DefConfig, ticksOf } from '../../memory/layout.ts';
import { serverBlockCount } from '../buses.ts';
import { add, eq, mul, ne } from '../staging/arithmetic.ts';
import { when } from '../staging/control.ts';
import { builder } from '../staging/trace.ts';
import { Cell, convert } from '../staging/values.ts';

function counter(): Cell {
  const variable = new Variable('i32');
  variable.persistent = true;
  return new Cell(variable);
}

export function traced(build: () => void): Node[] {
  const scope = new Scope();
  builder.within(scope, build);
  return scope.nodes;
}

export class Ticks {
  /** In each of the server's blocks. */
  readonly count: number;
  /** Since the server started. */
  readonly elapsed: Cell = counter();
  private readonly position = counter();
  private readonly blockSize: number;

  constructor(config: DefConfig) {
    this.count = ticksOf(config);
    this.blockSize = config.blockSize;
  }

  /** Of the current tick, in the server's block. */
  get index(): number {
    return this.count === 1 ? 0 : (this.position.get() as number);
  }

  /** What has to run before the constructors. */
  begin(): Node[] {
    return this.count === 1 ? [] : traced(() => this.rewind());
  }

  /** Runs `nodes` in the first tick and in any in which `watched` has changed, and `otherwise` in the rest. */
  inFirst(nodes: Node[], otherwise: Node[], watched?: unknown): Node[] {
    if (this.count === 1) return nodes;
    return traced(() => {
      let since: unknown = this.index;
      if (watched !== undefined) {
        const [last, bits] = [counter(), builder.pure('cast', 'i32', [convert('f32', watched)])];
        const changed = ne(last.get(), bits);
        last.set(bits);
        since = builder.select(convert('bool', changed), int(0), convert('i32', since));
      }
      builder.emit(nested('if', [convert('bool', eq(since, 0))], nodes, otherwise));
    });
  }

  /** Runs the stretches once for each tick. */
  repeat(stretches: Node[][]): Node[][] {
    if (this.count === 1) return stretches;
    // Single samples make one loop, with the state in registers. Longer blocks need those for their own loops.
    const joined = joinStretches(stretches);
    const body = this.blockSize === 1 ? joined : [callOf(procedureOf(joined))];
    const nodes = traced(() => {
      this.rewind();
      builder.enclose('loop', (leave) => {
        for (const node of body) builder.scope.nodes.push(node);
        for (const cell of [this.elapsed, this.position]) cell.set(add(cell.get(), 1));
        when(eq(this.index, this.count), () => void leave());
      });
    });
    nodes[nodes.length - 1].value = TICK_LOOP;
    return [nodes];
  }

  private rewind(): void {
    this.elapsed.set(mul(serverBlockCount(), this.count));
    this.position.set(0);
  }
}
