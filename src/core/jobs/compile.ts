// Compiles defs, or finds them in the cache.

import { contentId } from '../compiler/content.ts';
import type { CompiledDef, Form } from '../compiler/program.ts';
import { checkUGens } from '../dsp/graph/check.ts';
import { compileGraph } from '../dsp/graph/compile-graph.ts';
import { constantInputsOf } from '../dsp/graph/open-constants.ts';
import type { UGen } from '../dsp/ugen.ts';
import { type DefConfig, hasOwnClock, keyOfConfig, onServerClock, type WorldConfig } from '../memory/layout.ts';
import type { JobPlatform } from '../platform.ts';
import { BUILD_HASH } from '../plugin.ts';
import { clockOf } from '../synthdef/clock.ts';
import type { SynthDef, UGenSpec } from '../synthdef/types.ts';
import type { JobContext } from './context.ts';
import { findKept, keep } from './kept-programs.ts';
import { fittedTo, outlineOfGraph, Shapes } from './shapes.ts';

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

/** By the catalogue of their UGens. */
const shapesSeen = new WeakMap<object, Shapes>();

function shapesOf({ catalogue }: JobContext): Shapes {
  const shapes = shapesSeen.get(catalogue) ?? new Shapes();
  shapesSeen.set(catalogue, shapes);
  return shapes;
}

/** In the quick form, a def that asks for single samples would make a call for each sample of each unit. */
const isBetterFused = ({ ugens }: SynthDef, settings: DefConfig): boolean =>
  ugens.length < FEWEST_UGENS_WHEN_QUICK || (settings.blockSize === 1 && hasOwnClock(settings));

/**
 * Its UGens have to be loaded. It throws as `checkUGens` does. The quick form is not cached, and the fused one is
 * given for it whenever that is. A gang has to leave the same constants `open` as its def's fused form.
 */
export function compileDef(def: SynthDef, context: JobContext, wanted: Form, open?: readonly number[]): CompiledDef {
  const { platform, catalogue, config } = context;
  const { cache } = platform;
  const { ugens } = catalogue;
  const settings = settingsFor(def, config);
  const form = wanted === 'quick' && isBetterFused(def, settings) ? 'fused' : wanted;
  const offering = ugens.pluginsOf(namesIn(def));
  const plugins = offering.flatMap(({ id, hash }) => [id, hash]);
  const edition = offering.flatMap(({ isUsers, hash }) => (isUsers ? [hash] : [])).join();
  const outline = [BUILD_HASH, ...plugins, keyOfConfig(settings), outlineOfGraph(def)].join(' ');
  const values = constantInputsOf(def);
  const shape = shapesOf(context).find(outline, values);

  const compileWith = (places: readonly number[]): CompiledDef => {
    const fixed = values.slice();
    for (const place of places) fixed[place] = 0;
    const version = `${form === 'gang' ? form : 'fused'} ${places} ${contentId(fixed)}`;
    const key = { words: `${outline} ${version}`, bytes: new Uint8Array(fixed.buffer) };
    let compiled = shape.shared.get(version) ?? (cache && findKept<CompiledDef>(cache, key));
    if (!compiled) {
      const ugenOf = ({ name }: UGenSpec): UGen => ugens.get(name) as UGen;
      compiled = { ...compileGraph(def, ugenOf, settings, form, form === 'quick' ? [] : places), edition };
      if (cache && form !== 'quick') keep(cache, key, compiled);
    }
    if (compiled.form !== 'quick' && shape.isCommon) shape.shared.set(version, compiled);
    return fittedTo(compiled, def.name, values);
  };

  return compiling(platform, () => {
    checkUGens(def, ugens);
    if (form === 'gang' || hasOwnClock(settings)) return compileWith(open ?? []);
    const places = shape.admit(def, values);
    try {
      return compileWith(places);
    } catch (error) {
      if (places.length === 0) throw error;
      shape.isRigid = true;
      return compileWith([]);
    }
  });
}
