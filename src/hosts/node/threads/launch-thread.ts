// Starts the thread whose script its argument names.
import { cachedDataVersionTag } from 'node:v8';
import { runScript, type ScriptName } from '../built-script.ts';

// At once, while no sound depends on the thread.
runScript(process.argv[2] as ScriptName, cachedDataVersionTag())?.();
