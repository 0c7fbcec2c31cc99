'use dsp';

import { i32, sharedInDef, synthField } from '../../core/dsp/index.ts';
import { NodeField } from '../../core/memory/layout.ts';
import { hash } from './random.ts';

const nodeId = synthField(i32, NodeField.id);

/** Bits that differ for each synth and each call, for noise that leaves the synth's generator alone. Take it in `setup`. */
export function ownSeed(): i32 {
  const rank = sharedInDef(ownSeed, (): unknown[] => []).push(ownSeed);
  return hash(hash(nodeId.value) + rank);
}
