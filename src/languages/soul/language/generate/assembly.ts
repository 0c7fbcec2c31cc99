import type { Procedure } from '../../../../core/compiler/ir.ts';
import type { Place } from '../../../../core/text/diagnostics.ts';
import type { ConstantPool } from '../constants.ts';
import { Budget } from '../limits.ts';
import type { LeafType } from '../types.ts';

const MAX_NODES = 400_000;

/** What a patch's procedures share. */
export class Assembly {
  readonly budget = new Budget(MAX_NODES);
  readonly pool: ConstantPool;
  /** Those that are still to be split. */
  readonly procedures: Procedure[] = [];
  /** Procedures whose bodies must wait until all that they call is laid out. */
  readonly unfinished: (() => void)[] = [];
  readonly places: string[] = [];
  private readonly indices = new Map<Place, number>();

  constructor(pool: ConstantPool) {
    this.pool = pool;
  }

  /** A procedure that takes ROOT, SELF and then `params`. An emitter fills it. */
  procedure(...params: LeafType[]): Procedure {
    return this.entry('i32', ...params);
  }

  /** One that takes ROOT and then `params`. */
  entry(...params: LeafType[]): Procedure {
    const procedure: Procedure = { params: ['i32', ...params], body: [], result: undefined };
    this.procedures.push(procedure);
    return procedure;
  }

  placeIndex(at: Place): number {
    let index = this.indices.get(at);
    if (index !== undefined) return index;
    index = this.places.push(at.source.describe(at.offset, 'this took too long without calling advance()')) - 1;
    this.indices.set(at, index);
    return index;
  }
}
