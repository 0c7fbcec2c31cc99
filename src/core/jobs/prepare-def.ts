import { approximationsIn, checkUGens, eventUnitOf } from '../dsp/graph/check.ts';
import type { CheckedDef, DefOutline } from '../engine/jobs.ts';
import { clockOf, takesClockFromControls } from '../synthdef/clock.ts';
import type { SynthDef } from '../synthdef/types.ts';
import { writeSynthDefs } from '../synthdef/write.ts';
import { compileDef, compiling, loadUGensOf, namesIn } from './compile.ts';
import type { JobContext } from './context.ts';

/** Its UGens have to be loaded. */
export function outlineOf(def: SynthDef, { catalogue, config }: JobContext): DefOutline {
  const { ugens, constants: _, ...controls } = def;
  const known = catalogue.ugens;
  const warnings: string[] = [];
  if (!takesClockFromControls(def))
    clockOf(def, config, (problem) => warnings.push(`WARNING: ${def.name}: ${problem}`));
  const userUGens = known.pluginsOf(namesIn(def)).flatMap(({ isUsers, ugens }) => (isUsers && ugens?.names) || []);
  for (const spec of userUGens.length > 0 ? ugens : []) {
    const doubt = known.get(spec.name)?.declaration.doubt?.(spec, def);
    if (doubt) warnings.push(`WARNING: ${def.name}: ${spec.name} ${doubt}`);
  }
  return {
    ...controls,
    warnings,
    ...(userUGens.length > 0 && { userUGens }),
    ugenCount: ugens.length,
    notices: approximationsIn(def, known),
    eventUnit: eventUnitOf(def, known),
  };
}

/** Checks a def for the engine, and live also compiles it. */
export async function prepareDef(def: SynthDef, context: JobContext): Promise<CheckedDef> {
  const { realTime, form = 'fused', platform, catalogue } = context;
  await loadUGensOf(def, context);
  const outline = outlineOf(def, context);
  if (realTime) return { outline, compiled: compileDef(def, context, form), source: writeSynthDefs([def]) };
  compiling(platform, () => checkUGens(def, catalogue.ugens));
  // An engine that compiles it by itself cannot wait for them then.
  await catalogue.hostFunctions.loadFrom(catalogue.ugens.pluginsOf(namesIn(def)));
  return { outline, source: def };
}
