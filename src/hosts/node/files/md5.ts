// Loaded on first use, as node:crypto takes a while.
import { createHash } from 'node:crypto';
import type { Digest } from '../../../soundfile/types.ts';

export const startMd5 = (): Digest => createHash('md5');
