// A server ignores a control that a def lacks. `synth` and `set` have always let that pass, so they only warn.
import { messageOf } from '../../core/engine/errors.ts';
import type { SynthDef } from '../../core/synthdef/types.ts';
import type { DefShelf } from '../stage/def-shelf.ts';
import type { Log } from '../stage/host.ts';
import { type ControlValues, checkControls } from '../synth-messages.ts';

/** A client may never hear that a synth has ended, so it forgets the oldest. */
const MOST_SYNTHS = 4096;

export class SpellChecker {
  private readonly defs: DefShelf;
  private readonly log: Log;
  private readonly synths = new Map<number, SynthDef>();
  private readonly told = new Set<string>();

  constructor(defs: DefShelf, log: Log) {
    this.defs = defs;
    this.log = log;
  }

  noteSynth(id: number, def: SynthDef | string, controls: ControlValues): void {
    const known = typeof def === 'string' ? this.defs.named(def) : def;
    if (!known) return;
    this.synths.set(id, known);
    const [oldest] = this.synths.keys();
    if (this.synths.size > MOST_SYNTHS) this.synths.delete(oldest);
    this.check(id, controls);
  }

  check(id: number, controls: ControlValues): void {
    const def = this.synths.get(id);
    try {
      if (def) checkControls(def, controls);
    } catch (error) {
      const line = `WARNING: ${messageOf(error)}`;
      if (!this.told.has(line)) this.log(line);
      this.told.add(line);
    }
  }
}
