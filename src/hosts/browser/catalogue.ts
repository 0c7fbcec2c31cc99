import { type Catalogue, catalogueOf } from '../../core/catalogue.ts';
import * as plugins from '../../plugins.ts';

/** This thread's. */
export const catalogue: Catalogue = catalogueOf(Object.values(plugins));
