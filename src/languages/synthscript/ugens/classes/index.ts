import type { UnitClass } from '../events/unit-class.ts';
import * as envelopes from './envelopes.ts';
import { convertEventTypeNF, lookupParamNF, mergerNF, numberVarNF, offsetNF, scaleParamNF } from './filters.ts';
import * as generators from './generators.ts';
import * as lists from './lists.ts';
import { midiInNF, midiOutNF } from './midi.ts';
import { SubAlgorithm } from './sub-algorithm.ts';
import { twopoleUG } from './two-pole.ts';
import { voiceAllocNF } from './voice-allocator.ts';

/** Every class that an instance can have. */
export const CLASSES: ReadonlyMap<string, UnitClass> = new Map(
  Object.entries({
    ...generators,
    ...envelopes,
    twopoleUG,
    numberVarNF,
    mergerNF,
    scaleParamNF,
    offsetNF,
    lookupParamNF,
    convertEventTypeNF,
    ...lists,
    midiInNF,
    midiOutNF,
    voiceAllocNF,
    SubAlgorithm,
  }),
);
