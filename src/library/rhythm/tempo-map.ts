// Relates seconds, beats and bars, all counted from 0.

/** Beats that are added up miss a bar line by far less than this. */
export const HAIR = 1e-6;

interface Tempo {
  readonly time: number;
  beat: number;
  readonly beatsPerMinute: number;
}

interface Meter {
  readonly bar: number;
  readonly beat: number;
  readonly beats: number;
}

export class TempoMap {
  private readonly tempos: Tempo[] = [{ time: 0, beat: 0, beatsPerMinute: 120 }];
  private meters: Meter[] = [{ bar: 0, beat: 0, beats: 4 }];

  /** The latest that was set. */
  get beatsPerBar(): number {
    return this.meters[this.meters.length - 1].beats;
  }

  /** Changes that were set for later keep their times. */
  setTempo(beatsPerMinute: number, time: number): void {
    const { tempos } = this;
    const before = tempos.findLastIndex((tempo) => tempo.time < time);
    const replaced = tempos[before + 1]?.time === time ? 1 : 0;
    tempos.splice(before + 1, replaced, { time, beat: 0, beatsPerMinute });
    for (let index = Math.max(1, before + 1); index < tempos.length; index++) {
      tempos[index].beat = beatUnder(tempos[index - 1], tempos[index].time);
    }
  }

  setMeter(beats: number, bar: number): void {
    this.meters = [...this.meters.filter((meter) => meter.bar < bar), { bar, beat: this.beatOfBar(bar), beats }];
  }

  tempoAt(time: number): number {
    return latest(this.tempos, 'time', time).beatsPerMinute;
  }

  beatAt(time: number): number {
    return beatUnder(latest(this.tempos, 'time', time), time);
  }

  timeOfBeat(beat: number): number {
    const tempo = latest(this.tempos, 'beat', beat);
    return tempo.time + ((beat - tempo.beat) * 60) / tempo.beatsPerMinute;
  }

  barOfBeat(beat: number): number {
    const meter = latest(this.meters, 'beat', beat);
    return meter.bar + (beat - meter.beat) / meter.beats;
  }

  beatOfBar(bar: number): number {
    const meter = latest(this.meters, 'bar', bar);
    return meter.beat + (bar - meter.bar) * meter.beats;
  }

  timeOfBar(bar: number): number {
    return this.timeOfBeat(this.beatOfBar(bar));
  }

  /** The first bar that starts at `time` or later. */
  barFrom(time: number): number {
    return Math.max(0, Math.ceil(this.barOfBeat(this.beatAt(time) - HAIR)));
  }
}

const beatUnder = (tempo: Tempo, time: number): number =>
  tempo.beat + ((time - tempo.time) * tempo.beatsPerMinute) / 60;

function latest<Key extends string, Change extends Record<Key, number>>(
  changes: Change[],
  key: Key,
  at: number,
): Change {
  return changes.findLast((change) => change[key] <= at) ?? changes[0];
}
