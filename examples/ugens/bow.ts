'use dsp';

// A bowed string: two waveguides that meet at the bow, after McIntyre, Schumacher and Woodhouse (1983).
import { clip, delayLine, onePole, perBlock, ramped, signal, ugen, unit } from 'tssynth/ugen';

const LOWEST_HERTZ = 30;
/** The bridge takes more of the treble than of the bass. */
const BRIDGE_POLE = 0.55;
const BRIDGE_GAIN = 0.96;

export const BowedString = ugen({
  rates: ['ar'],
  /** `speed` is the bow's, from 0 to 1. `position` is its share of the way from the bridge. */
  inputs: { freq: 220, speed: signal(0.5), pressure: 0.6, position: 0.13 },
  setup({ freq, speed, pressure, position }) {
    const [toBridge, toNut] = [0, 1].map(() => delayLine(unit.sampleRate / LOWEST_HERTZ));
    const bridge = onePole(BRIDGE_POLE);
    // The bridge's filter is a part of the round trip.
    const period = ramped(
      perBlock(() => unit.sampleRate / Math.max(freq, LOWEST_HERTZ) - BRIDGE_POLE / (1 - BRIDGE_POLE)),
    );
    return () => {
      const share = clip(position, 0.02, 0.5);
      const atBridge = toBridge.read(period * share);
      const [fromBridge, fromNut] = [-BRIDGE_GAIN * bridge(atBridge), -toNut.read(period * (1 - share))];
      // The hair sticks to the string until they differ too much in speed. A bow at rest is lifted.
      const slip = 0.25 * speed - fromBridge - fromNut;
      const looseness = (Math.abs(slip) * (5 - 4 * clip(pressure, 0, 1)) + 0.75) ** 2;
      const push = slip * Math.min(1 / looseness ** 2, 1) * clip(20 * speed, 0, 1);
      toNut.write(fromBridge + push);
      toBridge.write(fromNut + push);
      return atBridge;
    };
  },
});
