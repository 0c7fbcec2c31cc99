import { fixed, range, testedIn, ugen, wired } from '../support/sweep/kit.ts';

/** Numbers, infinities and NaN in turn: a stepped wave, less one, over another. */
const troubled = wired((t, rate) => {
  const [a, b] = [31, 47].map((hertz) => t.one('LFPulse', rate, [hertz, 0, 0.5]));
  return t.one('BinaryOpUGen', rate, [a, b], { specialIndex: 4 });
});

export default [
  ugen('CheckBadValues', 'ar kr', { in: troubled, id: 3, post: fixed(0) }),
  ugen('Sanitize', 'ar kr', { in: troubled, replace: range(2, 3) }),
  ...['SendTrig', 'SendReply', 'SendPeakRMS', 'Poll', 'Dpoll'].map((name) =>
    testedIn(name, 'core/commands/recorded.test.ts'),
  ),
];
