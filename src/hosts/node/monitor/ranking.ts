// Steadies the loads of defs, which vary from one measurement to the next by more than like defs differ.

/** A load is the median of so many measurements. */
const KEPT = 9;
/** A def stays for so many after its last synth, so that short notes do not make it come and go. */
const GRACE = 4;
/** A def passes another only when it costs this many times as much. */
const LEAD = 1.3;

export interface DefLoad {
  readonly name: string;
  readonly synths: number;
  readonly cpu: number;
}

interface Entry {
  load: DefLoad;
  readonly recent: number[];
  missed: number;
}

export class Ranking {
  private entries: Entry[] = [];

  /** The costliest first. */
  add(measured: readonly DefLoad[]): DefLoad[] {
    const byName = new Map(this.entries.map((entry) => [entry.load.name, entry]));
    for (const entry of this.entries) [entry.load, entry.missed] = [{ ...entry.load, synths: 0 }, entry.missed + 1];
    for (const load of measured) {
      const recent = [...(byName.get(load.name)?.recent ?? []), load.cpu].slice(-KEPT);
      const cpu = recent.toSorted((a, b) => a - b)[(recent.length - 1) >> 1];
      byName.set(load.name, { load: { ...load, cpu }, recent, missed: 0 });
    }
    this.entries = [];
    for (const entry of byName.values()) {
      if (entry.missed > GRACE) continue;
      const passed = this.entries.findIndex(({ load }) => entry.load.cpu > LEAD * load.cpu);
      this.entries.splice(passed < 0 ? this.entries.length : passed, 0, entry);
    }
    return this.entries.map(({ load }) => load);
  }
}
