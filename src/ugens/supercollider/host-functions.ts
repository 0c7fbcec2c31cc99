// All that an engine needs of these UGens' source. The rest comes to it compiled.
import { type HostFunction, hostFunctionsIn } from '../../core/dsp/host.ts';
import * as buffers from '../parts/buffer-misfit.ts';
import * as disk from './disk/transfers.ts';
import * as reporting from './reporting/messages.ts';
import * as scope from './scope/host.ts';
import * as spectral from './spectral/transform/tables.ts';
import * as triggers from './triggers/node-calls.ts';

export const HOST_FUNCTIONS: Record<string, HostFunction> = hostFunctionsIn(
  buffers,
  disk,
  reporting,
  scope,
  spectral,
  triggers,
);
