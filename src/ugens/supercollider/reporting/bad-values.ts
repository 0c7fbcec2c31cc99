'use dsp';

// scsynth runs with denormals read as zero, so it never finds one, and neither do these.
import { abs, type f32, i32, signal, ugen } from '../../../core/dsp/index.ts';
import { isNotANumber } from '../../parts/math.ts';
import { printKind } from './messages.ts';

const isFinite32 = (x: f32): boolean => abs(x) < Number.POSITIVE_INFINITY;

const Post = { everyBadValue: 1, changes: 2 } as const;

/** 1 for NaN, 2 for an infinity, and otherwise 0. */
export const CheckBadValues = ugen({
  inputs: { in: signal(), id: 0, post: 2 },
  setup({ in: x, id, post }) {
    let lastKind: i32 = 0;
    let run: i32 = 0;
    return () => {
      const kind = isFinite32(x) ? 0 : isNotANumber(x) ? 1 : 2;
      if (i32(post) === Post.everyBadValue && kind !== 0) printKind(i32(id), kind, 0, -1);
      if (i32(post) === Post.changes) {
        if (kind !== lastKind) printKind(i32(id), kind, lastKind, run);
        [lastKind, run] = [kind, kind === lastKind ? run + 1 : 1];
      }
      return kind;
    };
  },
});

export const Sanitize = ugen({
  inputs: { in: signal(), replace: signal() },
  setup({ in: x, replace }) {
    return () => (isFinite32(x) ? x : replace);
  },
});
