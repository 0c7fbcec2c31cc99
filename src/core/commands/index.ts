import type { Catalogue } from '../catalogue.ts';
import { type Command, Engine } from '../engine/engine.ts';
import type { EngineHost, EngineOptions } from '../engine/host.ts';
import { bufferFileCommands } from './buffer-files.ts';
import { bufferSampleCommands } from './buffer-samples.ts';
import { bufferCommands } from './buffers.ts';
import { busCommands } from './buses.ts';
import { controlCommands } from './controls.ts';
import { defCommands } from './defs.ts';
import { deviceCommands } from './devices.ts';
import { groupCommands } from './groups.ts';
import { inspectionCommands } from './inspection.ts';
import { midiCommands } from './midi.ts';
import { nodeCommands } from './nodes.ts';
import { pluginCommands } from './plugins.ts';
import { queryCommands } from './queries/index.ts';
import { serverCommands } from './server.ts';
import { synthCommands } from './synths.ts';

/** A family is a file that exports a list of them. */
export const COMMANDS: readonly Command[] = [
  ...serverCommands,
  ...defCommands,
  ...nodeCommands,
  ...synthCommands,
  ...groupCommands,
  ...controlCommands,
  ...inspectionCommands,
  ...busCommands,
  ...deviceCommands,
  ...midiCommands,
  ...queryCommands,
  ...bufferCommands,
  ...bufferSampleCommands,
  ...bufferFileCommands,
];

export function commandsOf(catalogue: Catalogue): Command[] {
  return [...COMMANDS, ...pluginCommands(catalogue)];
}

export function createEngine(options: EngineOptions, host: EngineHost): Engine {
  return new Engine(options, host, commandsOf(host.catalogue));
}
