import { atanf, cosf, logf, powf, sinf, tanf } from '../../core/maths/floats.ts';
import { chaosSine } from '../supercollider/chaos/sine.ts';
import { cRandom } from './c-random.ts';

/**
 * The C library's functions as glibc has them, on every system. A port of a C++ UGen needs them where feedback or chaos
 * blows up the last bit. `rand` is one sequence for the whole server.
 */
export const libc = { sin: chaosSine, sinf, cosf, tanf, atanf, logf, powf, rand: cRandom };
