import { byId, counted, formatCpu } from '../../views/dom.ts';
import type { ControlsView } from './controls.ts';
import { type Link, textOf } from './link.ts';
import { type DefLoad, Ranking } from './ranking.ts';
import type { Row } from './row.ts';
import { RowList } from './row-list.ts';

const MEASURED_SECONDS = 0.5;

interface ListedDef {
  /** Its name. */
  readonly key: string;
  readonly synths: number;
  /** Undefined for a def that is only loaded. */
  readonly cpu?: number;
}

/** The defs that play, the costliest first, and then the other loaded ones. */
export class DefsView {
  private readonly controls: ControlsView;
  private readonly list = new RowList<ListedDef>(byId('defs'), (def) => this.describe(def));
  private loaded: readonly string[] = [];
  private playing: readonly DefLoad[] = [];
  private ranking = new Ranking();
  private total = 0;

  constructor(controls: ControlsView) {
    this.controls = controls;
    controls.listen(() => this.list.draw());
  }

  /** The server may be another one after a new connection. */
  reset(): void {
    [this.loaded, this.playing, this.ranking] = [[], [], new Ranking()];
    this.show();
  }

  async refresh(link: Link): Promise<void> {
    const rows = await link.list('/tssynth/defs', [], (reply) => [textOf(reply), reply.int(), reply.int()] as const);
    this.loaded = rows.map(([name]) => name).sort(new Intl.Collator(undefined, { numeric: true }).compare);
    this.show();
  }

  async refreshLoads(link: Link): Promise<void> {
    const measured = await link.list('/tssynth/defCpu', [MEASURED_SECONDS], (reply) => ({
      name: textOf(reply),
      synths: reply.int(),
      cpu: reply.float(),
    }));
    this.playing = this.ranking.add(measured);
    this.total = this.playing.reduce((sum, { cpu }) => sum + cpu, 0);
    this.show();
  }

  private show(): void {
    const names = new Set(this.playing.map(({ name }) => name));
    const idle = this.loaded.filter((name) => !names.has(name)).map((name) => ({ key: name, synths: 0 }));
    this.list.show([...this.playing.map((load) => ({ ...load, key: load.name })), ...idle]);
  }

  private describe({ key: name, synths, cpu }: ListedDef): Row {
    return {
      name,
      note: cpu === undefined ? '' : counted(synths, 'synth'),
      value: formatCpu(cpu),
      share: cpu === undefined ? undefined : cpu / this.total,
      isDim: cpu === undefined,
      isChosen: this.controls.chosen === name,
      choose: () => this.controls.choose({ def: name }, `defaults of ${name}`),
    };
  }
}
