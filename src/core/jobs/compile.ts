// Compiles defs, or finds them in the cache.
import type { CompiledDef, Form } from '../compiler/program.ts';
import { checkUGens } from '../dsp/graph/check.ts';
import { compileGraph } from '../dsp/graph/compile-graph.ts';
import type { UGen } from '../dsp/ugen.ts';
import { type DefConfig, hasOwnClock, keyOfConfig, onServerClock, type WorldConfig } from '../memory/layout.ts';
import type { JobPlatform } from '../platform.ts';
import { BUILD_HASH } from '../plugin.ts';
import { clockOf } from '../synthdef/clock.ts';
import type { SynthDef } from '../synthdef/types.ts';
import { writeSynthDefs } from '../synthdef/write.ts';
import type { JobContext } from './context.ts';
import { findKept, keep } from './kept-programs.ts';

/** A smaller def is fused about as quickly. */
const FEWEST_UGENS_WHEN_QUICK = 32;

export const namesIn = ({ ugens }: SynthDef): Set<string> => new Set(ugens.map(({ name }) => name));

export function loadUGensOf(def: SynthDef, { catalogue }: Pick<JobContext, 'catalogue'>): Promise<unknown> | undefined {
  return catalogue.ugens.load(namesIn(def));
}

/** A clock that comes from controls is that of their defaults. */
export function settingsFor(def: SynthDef, world: WorldConfig): DefConfig {
  const { blockSize, oversample } = clockOf(def, world);
  return { ...onServerClock(world), blockSize, sampleRate: world.sampleRate * oversample };
}

export function compiling<Result>({ compiling }: JobPlatform, work: () => Result): Result {
  return compiling ? compiling(work) : work();
}

/**
 * Its UGens have to be loaded. It throws as `checkUGens` does. The quick form is not cached, and the fused one is
 * given for it whenever that is. `source` is the def as SCgf, if the caller has that.
 */
export function compileDef(
  def: SynthDef,
  { platform, catalogue, config }: JobContext,
  wanted: Form,
  source?: Uint8Array,
): CompiledDef {
  const { ugens } = catalogue;
  const { cache } = platform;
  const settings = settingsFor(def, config);
  // In the quick form, a def that asks for single samples would make a call for each sample of each unit.
  const isBetterFused =
    def.ugens.length < FEWEST_UGENS_WHEN_QUICK || (settings.blockSize === 1 && hasOwnClock(settings));
  const form = wanted === 'quick' && isBetterFused ? 'fused' : wanted;
  const offering = ugens.pluginsOf(namesIn(def));
  const compile = (): CompiledDef => {
    checkUGens(def, ugens);
    const edition = offering.flatMap(({ isUsers, hash }) => (isUsers ? [hash] : [])).join();
    return { ...compileGraph(def, ({ name }) => ugens.get(name) as UGen, settings, form), edition };
  };
  return compiling(platform, () => {
    if (!cache) return compile();
    const plugins = offering.flatMap(({ id, hash }) => [id, hash]);
    const words = [BUILD_HASH, ...plugins, keyOfConfig(settings), form === 'gang' ? form : 'fused'];
    const key = { words: words.join(' '), bytes: source ?? writeSynthDefs([def]) };
    const found = findKept<CompiledDef>(cache, key);
    if (found) return found;
    const compiled = compile();
    if (form !== 'quick') keep(cache, key, compiled);
    return compiled;
  });
}
