// tssynth's own commands for looking into a running server. docs/monitor.md describes their replies.
import type { Command } from '../../engine/engine.ts';
import { listControls, listDefs, listNodes, listUGens } from './contents.ts';
import { listDefLoads, listNodeLoads, reportStatus } from './load.ts';
import { query } from './replies.ts';
import { listLevels, listSamples } from './signals.ts';

export const queryCommands: readonly Command[] = [
  { name: '/tssynth/status', isPolled: true, run: reportStatus },
  query('/tssynth/ugens', listUGens),
  query('/tssynth/defs', listDefs),
  query('/tssynth/controls', listControls),
  query('/tssynth/nodes', listNodes),
  query('/tssynth/defCpu', listDefLoads),
  query('/tssynth/nodeCpu', listNodeLoads),
  query('/tssynth/levels', listLevels),
  query('/tssynth/scope', listSamples),
];
