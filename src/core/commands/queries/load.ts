// Queries about how well the server keeps up.
import type { Engine } from '../../engine/engine.ts';
import type { Errand } from '../../engine/errands.ts';
import type { Client } from '../../engine/host.ts';
import type { Node } from '../../engine/node.ts';
import type { Measurement } from '../../engine/profiler.ts';
import { TICKS_PER_SECOND } from '../../osc/packet.ts';
import type { OscReader } from '../../osc/reader.ts';
import { type Asking, readDuration, sendList } from './replies.ts';

const USUAL_SECONDS = 0.5;

/** Keys and values, so that more can follow. */
export function reportStatus(engine: Engine, _args: OscReader, client: Client): void {
  const { clients, defs, dispatcher, options, tree } = engine;
  const { averageCpu, peakCpu, dropouts = 0 } = engine.host.load();
  const { lateBundles, worstLateness, scheduler } = dispatcher;
  const { sampleRate, blockSize, outputs, inputs, audioBuses, threads } = options;
  const counts = {
    ...{ dropouts, lateBundles, scheduledBundles: scheduler.size },
    ...{ synths: tree.synthCount, groups: tree.groupCount, ugens: tree.unitCount, defs: defs.size },
    ...{ blockSize, outputs, inputs, audioBuses, threads },
  };
  const figures = { sampleRate, averageCpu, peakCpu, worstLateness: worstLateness / TICKS_PER_SECOND };
  const message = clients.message('/tssynth/status.reply');
  for (const [key, count] of Object.entries(counts)) message.string(key).int(count);
  for (const [key, figure] of Object.entries(figures)) message.string(key).float(figure);
  clients.reply(client, message);
}

function* measure(engine: Engine, args: OscReader, nodes: readonly Node[]): Errand<Measurement> {
  const blocks = readDuration(engine, args, USUAL_SECONDS);
  const measurement = engine.profiler.open(nodes);
  try {
    for (let block = 0; block < blocks || measurement.soundMilliseconds === 0; block++) yield 'sound';
  } finally {
    engine.profiler.close(measurement);
  }
  return measurement;
}

/** The defs that have played or have synths, the costliest first. */
export function* listDefLoads(asking: Asking, args: OscReader): Errand {
  const measurement = yield* measure(asking.engine, args, []);
  const synths = new Map([...measurement.defMilliseconds.keys()].map((name) => [name, 0]));
  for (const { def } of asking.engine.tree.root.family()) {
    if (def) synths.set(def.name, (synths.get(def.name) ?? 0) + 1);
  }
  const rows = Array.from(synths, ([name, count]) => ({ name, count, cpu: measurement.shareOfDef(name) }));
  rows.sort((a, b) => b.cpu - a.cpu);
  yield* sendList(asking, rows, (message, { name, count, cpu }) => message.string(name).int(count).float(cpu));
}

/** The nodes in their order. A group counts all that is below it. */
export function* listNodeLoads(asking: Asking, args: OscReader): Errand {
  const measurement = yield* measure(asking.engine, args, asking.engine.tree.root.family());
  const rows: { id: number; cpu: number }[] = [];
  const addRows = (node: Node): number => {
    const row = { id: node.id, cpu: measurement.shareOfNode(node) };
    rows.push(row);
    for (let child = node.head; child; child = child.next) {
      const cpu = addRows(child);
      if (!child.def) row.cpu += cpu;
    }
    return row.cpu;
  };
  addRows(asking.engine.tree.root);
  yield* sendList(asking, rows, (message, { id, cpu }) => message.int(id).float(cpu));
}
