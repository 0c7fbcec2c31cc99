// Offers the UGens after `ar.` and its kin, and a UGen's inputs in its call.
import { type CompletionContext, type CompletionResult, snippetCompletion } from '@codemirror/autocomplete';
import type { RateName } from '../../../../core/synthdef/types.ts';
import { SIGNATURES } from '../../../../library/builder/signatures.ts';
import { UGENS } from '../../../../ugens/supercollider/registry.ts';

/** How far back the start of a call is looked for. */
const REACH = 400;
const validFor = /^\w*$/;

function ugensAt(rate: RateName): CompletionResult['options'] {
  return SIGNATURES.filter(({ rates }) => rates.includes(rate)).map(({ name, parameters }) =>
    snippetCompletion(`${name}(${parameters.size > 0 ? '{ #{} }' : ''})`, {
      label: name,
      // SuperCollider's own are the likelier.
      boost: UGENS.has(name) ? 1 : 0,
      detail: [...parameters.keys()].join(', '),
    }),
  );
}

function inputsOf(ugen: string): CompletionResult['options'] {
  const parameters = SIGNATURES.find(({ name }) => name === ugen)?.parameters ?? [];
  return Array.from(parameters, ([label, { initial, otherwise }]) => ({
    label,
    apply: `${label}: `,
    detail: String(initial ?? otherwise ?? ''),
    boost: 1,
  }));
}

export async function complete({ state, pos, explicit }: CompletionContext): Promise<CompletionResult | null> {
  const before = state.sliceDoc(Math.max(0, pos - REACH), pos);
  const word = /\w*$/.exec(before)?.[0] ?? '';
  const from = pos - word.length;
  const [, rate] = /(?<![\w.])([akid]r)\.\w*$/.exec(before) ?? [];
  if (rate) return { from, options: ugensAt(rate as RateName), validFor };
  const [, ugen] = /\b[akid]r\.(\w+)\(\{(?:(?:[^{}]|\{[^{}]*\})*,)?\s*\w*$/.exec(before) ?? [];
  return ugen && (word || explicit) ? { from, options: inputsOf(ugen), validFor } : null;
}
