import { doubleTable, log, log2, pow } from '../dsp/index.ts';

/** The reciprocal of a point in each sixteenth of the mantissas from about 0.7 on. */
const RECIPROCALS = [
  1.398907162146528, 1.3403141896637998, 1.286432210124115, 1.2367150214269895, 1.1906977166711752, 1.1479821020556429,
  1.1082251448272158, 1.0711297413057381, 1.036437278977283, 1, 0.9492859795739057, 0.8951049428609004,
  0.8476821620351103, 0.8050314851692001, 0.7664671008843108, 0.731428603316328,
];

export const reciprocalOfPoint = doubleTable('reciprocal of point', 16, (index) => RECIPROCALS[index]);
export const logOfPoint = doubleTable('log of point', 16, (index) => -log(RECIPROCALS[index]));
export const log2OfPoint = doubleTable('log2 of point', 16, (index) => -log2(RECIPROCALS[index]));

export const OCTAVE_STEPS = 32;
export const octave = doubleTable('octave', OCTAVE_STEPS, (step) => pow(2, step / OCTAVE_STEPS));
