'use dsp';

// The phase that `readSine` takes.
import { f64, TWO_PI, unit } from '../../public.ts';

export const CYCLE = 2 ** 29;

export const stepPerHertz = (): f64 => CYCLE * unit.sampleDur;
export const phasePerRadian = (): f64 => f64(CYCLE) * (1 / TWO_PI);
