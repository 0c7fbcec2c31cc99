import { setImmediate, setTimeout } from 'node:timers/promises';
import type { JobContext } from '../../core/jobs/context.ts';
import type { JobPlatform } from '../../core/platform.ts';
import { userCache } from './code-cache.ts';
import { bundledFolder } from './files/bundled.ts';
import type { Restriction } from './files/confine.ts';
import { storageWithin, userDefFolders } from './files/storage.ts';
import { catalogueWith } from './user-ugens/catalogue.ts';
import { tunedForDefs } from './v8-tuning.ts';

/** It leaves V8's flags alone. */
export function untunedPlatform(restriction: Restriction): JobPlatform {
  return {
    now: () => performance.now(),
    pause: (milliseconds) => (milliseconds ? setTimeout(milliseconds, undefined, { ref: false }) : setImmediate()),
    storage: storageWithin(restriction),
    installed: () => ({ folders: [bundledFolder(), ...userDefFolders()], storage: storageWithin({}) }),
    cache: userCache,
  };
}

export function jobPlatform(restriction: Restriction): JobPlatform {
  return { ...untunedPlatform(restriction), compiling: tunedForDefs };
}

/** With the plug-ins that come with the package, and the user's UGens as they are now. */
export function jobContext(config: JobContext['config'], realTime: boolean, restriction: Restriction): JobContext {
  return { config, realTime, catalogue: catalogueWith(), platform: jobPlatform(restriction) };
}
