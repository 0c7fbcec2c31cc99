import { GANG_SIZE, NodeField } from '../../memory/layout.ts';
import { FOLLOWS, STEP_SIZE, StepField } from './board.ts';

/** By entry, the steps of the gang that is being gathered. It is kept to spare the collector. */
const gathering = new Map<number, number[]>();

/** Joins steps that run ahead into gangs. Their order does not matter, since each has its own journal. */
export function formGangs(i32: Int32Array, first: number, end: number): void {
  for (let step = first; step !== end; step += STEP_SIZE) {
    i32[(step + StepField.gang) >>> 2] = i32[(step + StepField.partner) >>> 2] = 0;
    if (i32[(step + StepField.journal) >>> 2] === 0) continue;
    const entry = i32[(i32[(step + StepField.node) >>> 2] + NodeField.gang) >>> 2];
    if (entry === 0) continue;
    let members = gathering.get(entry);
    if (!members) {
      members = [];
      gathering.set(entry, members);
    }
    if (members.push(step) < GANG_SIZE) continue;
    for (let lane = 0; lane < GANG_SIZE; lane++) {
      i32[(members[lane] + StepField.gang) >>> 2] = lane === 0 ? entry : FOLLOWS;
      i32[(members[lane] + StepField.partner) >>> 2] = lane + 1 < GANG_SIZE ? members[lane + 1] : 0;
    }
    members.length = 0;
  }
  if (gathering.size > 0) gathering.clear();
}
