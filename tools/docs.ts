// Writes what is generated from the registry: a page of the manual, and the builder's types.
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { ugenReference } from './ugen-reference.ts';
import { ugenTypes } from './ugen-types.ts';

writeFileSync(path.resolve(import.meta.dirname, '../docs/ugens.md'), ugenReference());
writeFileSync(path.resolve(import.meta.dirname, '../src/library/builder/ugen-types.ts'), ugenTypes());
