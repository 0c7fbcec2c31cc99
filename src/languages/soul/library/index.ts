import { SourceText } from '../../../core/text/source.ts';
import filters from './filters.soul' with { type: 'text' };
import mixing from './mixing.soul' with { type: 'text' };
import noise from './noise.soul' with { type: 'text' };
import notes from './notes.soul' with { type: 'text' };
import oscillators from './oscillators.soul' with { type: 'text' };
import spectrum from './spectrum.soul' with { type: 'text' };
import timeline from './timeline.soul' with { type: 'text' };
import units from './units.soul' with { type: 'text' };

/** Where the package has these files, so that an error can point into them and a user can read them. */
const FOLDER = 'tssynth/src/languages/soul/library';

/** The `soul::` namespace. */
export const LIBRARY: readonly SourceText[] = Object.entries({
  filters,
  mixing,
  noise,
  notes,
  oscillators,
  spectrum,
  timeline,
  units,
}).map(([name, text]) => new SourceText(`${FOLDER}/${name}.soul`, text));
