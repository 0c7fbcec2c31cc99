// All that the package's plug-ins offer, loaded.
import type { CompiledDef, Form } from '../../src/core/compiler/program.ts';
import * as check from '../../src/core/dsp/graph/check.ts';
import { compileGraph } from '../../src/core/dsp/graph/compile-graph.ts';
import type { UGen } from '../../src/core/dsp/ugen.ts';
import { settingsFor } from '../../src/core/jobs/compile.ts';
import type { WorldConfig } from '../../src/core/memory/layout.ts';
import type { SynthDef } from '../../src/core/synthdef/types.ts';
import { catalogue } from '../../src/hosts/node/catalogue.ts';
import * as superCollider from '../../src/ugens/supercollider/registry.ts';

export { catalogue };
export const UGENS = await catalogue.ugens.all();
await catalogue.hostFunctions.all();

export const FRONT_END_EXTENSIONS = catalogue.frontEnds.names;

/** SuperCollider's families, and one for each other plug-in that has UGens. */
export const FAMILIES = new Map(superCollider.FAMILIES);
for (const [name, ugen] of UGENS) {
  if (superCollider.UGENS.has(name)) continue;
  const [{ id }] = catalogue.ugens.pluginsOf([name]);
  FAMILIES.set(id, [...(FAMILIES.get(id) ?? []), [name, ugen]]);
}

export const checkUGens = (def: SynthDef): void => check.checkUGens(def, UGENS);

/** In just that form, and with no cache. */
export function compileDef(def: SynthDef, config: WorldConfig, form: Form = 'fused'): CompiledDef {
  checkUGens(def);
  return compileGraph(def, ({ name }) => UGENS.get(name) as UGen, settingsFor(def, config), form);
}
