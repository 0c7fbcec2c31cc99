// Dropouts are counted in the sound itself, so that no server is trusted to report its own.
import { ar, synthDef } from '../../src/library/builder/index.ts';
import { SAMPLE_RATE } from '../servers.ts';

/** A prime, so that no gap of whole periods lands on the same value. */
const CYCLE = 65521;
const STEP = 2 ** -17;
const WINDOW = SAMPLE_RATE / 10;

/** Counts frames on the right channel, in place of whatever was there. */
export const pilot = synthDef('pilot', {}, () => {
  ar.ReplaceOut({ bus: 1, channels: ar.Phasor({ end: CYCLE }).mul(STEP) });
});

/** Counts the tenths of a second in which the pilot skips, repeats or stops. */
export class DropoutCounter {
  dropouts = 0;
  frames = 0;
  private previous = 0;
  private brokenWindow = -1;

  hear(samples: Int32Array): void {
    for (let index = 0; index < samples.length; index++) {
      const count = Math.round(samples[index] / (STEP * 2 ** 31));
      const window = Math.floor(this.frames / WINDOW);
      if (this.frames > 0 && count !== (this.previous + 1) % CYCLE && window !== this.brokenWindow) {
        this.brokenWindow = window;
        this.dropouts++;
      }
      this.previous = count;
      this.frames++;
    }
  }
}
