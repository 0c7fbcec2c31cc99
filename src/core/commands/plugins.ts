// The commands that plug-ins offer. Each is known by its name until a client first sends it.
import type { Catalogue } from '../catalogue.ts';
import type { Deferred } from '../engine/dispatcher.ts';
import type { Command, Engine } from '../engine/engine.ts';
import type { Client } from '../engine/host.ts';
import { loading, type Task } from '../engine/jobs.ts';
import type { OscReader } from '../osc/reader.ts';
import type { Parts } from '../plugin.ts';

export function pluginCommands({ commands }: Catalogue): Command[] {
  return commands.names.map((name) => {
    function* onceLoaded(engine: Engine, args: OscReader, client: Client): Task<Deferred> {
      yield* loading(commands, [name]);
      return (commands.get(name) as Parts['commands'])(engine, args, client);
    }
    const run: Command['run'] = (engine, args, client) =>
      engine.dispatcher.defer(commands.get(name)?.(engine, args, client) ?? onceLoaded(engine, args.copy(), client));
    return { name, run };
  });
}
