import { GANG_SIZE, NodeField } from '../../memory/layout.ts';
import { FOLLOWS, STEP_SIZE, StepField } from './board.ts';

/** The steps of a gang that is being gathered, in the call of `formGangs` that has this serial number. */
interface Gathering {
  readonly steps: Uint32Array;
  count: number;
  serial: number;
}

/** By entry. They are kept to spare the collector. */
const gatherings: Gathering[] = [];
let serial = 0;

/**
 * Joins steps that run ahead into gangs. Their order does not matter, since each has its own journal. But the links in a chain
 * of draws have to be neighbours, and a synth that may have to be put back for a draw stays alone.
 */
export function formGangs(i32: Int32Array, first: number, end: number): void {
  serial = (serial + 1) | 0;
  for (let step = first; step !== end; step += STEP_SIZE) {
    const at = step >>> 2;
    i32[at + StepField.gang / 4] = i32[at + StepField.partner / 4] = 0;
    if (i32[at + StepField.journal / 4] === 0 || i32[at + StepField.snapshotBytes / 4] !== 0) continue;
    const entry = i32[(i32[at + StepField.node / 4] + NodeField.gang) >>> 2];
    if (entry === 0) continue;
    while (gatherings.length <= entry) gatherings.push({ steps: new Uint32Array(GANG_SIZE), count: 0, serial });
    const gathering = gatherings[entry];
    const { steps, count } = gathering;
    const isBroken = count > 0 && i32[at + StepField.isLink / 4] !== 0 && steps[count - 1] !== step - STEP_SIZE;
    const lane = isBroken || gathering.serial !== serial ? 0 : count;
    steps[lane] = step;
    gathering.serial = serial;
    gathering.count = (lane + 1) % GANG_SIZE;
    if (gathering.count === 0) join(i32, steps, entry);
  }
}

function join(i32: Int32Array, steps: Uint32Array, entry: number): void {
  for (let lane = 0; lane < GANG_SIZE; lane++) {
    i32[(steps[lane] + StepField.gang) >>> 2] = lane === 0 ? entry : FOLLOWS;
    i32[(steps[lane] + StepField.partner) >>> 2] = lane + 1 < GANG_SIZE ? steps[lane + 1] : 0;
  }
}
