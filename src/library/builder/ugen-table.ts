// A def is built at once, so the builder cannot wait for plug-ins to load.
import type { UGen } from '../../core/dsp/ugen.ts';
import * as sc3Plugins from '../../ugens/sc3-plugins/index.ts';
import { UGENS } from '../../ugens/supercollider/registry.ts';

/** A user's join them as they are loaded. */
export const BUILDER_UGENS: Map<string, UGen> = new Map([...UGENS, ...Object.entries(sc3Plugins)]);
