import type { EventQueue, Scopes } from '../dsp/services.ts';
import type { MachineServices } from '../runtime/machine.ts';
import type { Clients } from './clients.ts';
import { performDoneAction } from './done-actions.ts';
import type { EngineHost } from './host.ts';
import { type Log, Verbosity } from './log.ts';
import type { Node } from './node.ts';
import type { Streams } from './streams.ts';
import type { Tree } from './tree.ts';

interface Parts {
  readonly host: EngineHost;
  readonly tree: Tree;
  readonly clients: Clients;
  readonly log: Log;
  readonly streams: Streams;
}

/** What running synths ask of the engine. Its parts are looked up late, since the tree is made after the machine. */
export function machineServices(engine: Parts): MachineServices {
  const idOf = (synth: number): number => engine.tree.at(synth)?.id ?? -1;
  const defName = (synth: number): string => engine.tree.at(synth)?.def?.name ?? '';
  const named = new WeakSet<Node>();
  const reap = (address: number): void => {
    const node = engine.tree.at(address);
    if (node) engine.tree.free(node);
  };
  return {
    get scopes(): Scopes | string | undefined {
      return engine.host.scopes;
    },
    get streams(): Streams {
      return engine.streams;
    },
    reap,
    defName,
    queueOf: (synth: number): EventQueue | undefined => engine.tree.at(synth)?.queue,
    trapped(synth: number, error: Error): void {
      if (engine.tree.at(synth)?.queue?.reader?.survives(error)) return;
      engine.log.line(`ERROR: synth ${idOf(synth)} (${defName(synth)}) failed and was freed: ${error.message}`);
      reap(synth);
    },
    sentBadSample(address: number): void {
      const node = engine.tree.at(address);
      if (!node?.def || named.has(node)) return;
      node.isKept = true;
      named.add(node);
      const line = `WARNING: synth ${node.id} (${node.def.name}) outputs NaN or infinity; those samples are left out`;
      engine.log.line(line, Verbosity.warning);
    },
    doneAction(synth: number, action: number): void {
      const node = engine.tree.at(synth);
      if (node) performDoneAction(engine.tree, node, action);
    },
    endNode(id: number): void {
      const node = engine.tree.get(id);
      if (node) engine.tree.end(node);
    },
    runNode(id: number, running: boolean): void {
      const node = engine.tree.get(id);
      if (node) engine.tree.setRunning(node, running);
    },
    sendReply(synth: number, address: string, id: number, values: Float32Array): void {
      const { clients } = engine;
      if (clients.listening) clients.notify(clients.message(address).int(idOf(synth)).int(id).floats(values));
    },
    log: (line: string, verbosity: number): void => engine.log.line(line, verbosity),
  };
}
