import { UGen } from '../../core/dsp/ugen.ts';
import * as buffers from './buffers/index.ts';
import * as chaos from './chaos/index.ts';
import * as convolution from './convolution/index.ts';
import * as delays from './delays/index.ts';
import * as demand from './demand/index.ts';
import * as disk from './disk/index.ts';
import * as dynamics from './dynamics/index.ts';
import * as envelopes from './envelopes/index.ts';
import * as filters from './filters/index.ts';
import * as grains from './grains/index.ts';
import * as info from './info/index.ts';
import * as io from './io/index.ts';
import * as listening from './listening/index.ts';
import * as noise from './noise/index.ts';
import * as operators from './operators/index.ts';
import * as oscillators from './oscillators/index.ts';
import * as panning from './panning/index.ts';
import * as physical from './physical/index.ts';
import * as reporting from './reporting/index.ts';
import * as reverbs from './reverbs/index.ts';
import * as scope from './scope/index.ts';
import * as spectral from './spectral/index.ts';
import * as triggers from './triggers/index.ts';

const MODULES = {
  buffers,
  chaos,
  convolution,
  delays,
  demand,
  disk,
  dynamics,
  envelopes,
  filters,
  grains,
  info,
  io,
  listening,
  noise,
  operators,
  oscillators,
  panning,
  physical,
  reporting,
  reverbs,
  scope,
  spectral,
  triggers,
};

/** By family. A UGen is registered under the name that its family's index exports it by. */
export const FAMILIES: ReadonlyMap<string, readonly [name: string, ugen: UGen][]> = new Map(
  Object.entries(MODULES).map(([family, exported]) => [
    family,
    Object.entries(exported).filter(([, value]) => value instanceof UGen),
  ]),
);

export const UGENS: ReadonlyMap<string, UGen> = new Map([...FAMILIES.values()].flat());
