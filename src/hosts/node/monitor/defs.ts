import type { ControlsView } from './controls.ts';
import { byId, counted, formatCpu } from './dom.ts';
import { type Link, textOf } from './link.ts';
import { type Row, RowList } from './row-list.ts';

const MEASURED_SECONDS = 0.5;

interface DefLoad {
  readonly name: string;
  readonly synths: number;
  /** Undefined for a def that is only loaded. */
  readonly cpu?: number;
}

/** The defs that play, the costliest first, and then the other loaded ones. */
export class DefsView {
  private readonly controls: ControlsView;
  private readonly list = new RowList<DefLoad>(byId('defs'), (def) => this.describe(def));
  private loaded: readonly string[] = [];
  private playing: readonly DefLoad[] = [];
  private total = 0;

  constructor(controls: ControlsView) {
    this.controls = controls;
  }

  async refresh(link: Link): Promise<void> {
    const rows = await link.list('/tssynth/defs', [], (reply) => [textOf(reply), reply.int(), reply.int()] as const);
    this.loaded = rows.map(([name]) => name).sort(new Intl.Collator(undefined, { numeric: true }).compare);
    this.show();
  }

  async refreshLoads(link: Link): Promise<void> {
    this.playing = await link.list('/tssynth/defCpu', [MEASURED_SECONDS], (reply) => ({
      name: textOf(reply),
      synths: reply.int(),
      cpu: reply.float(),
    }));
    this.total = this.playing.reduce((sum, { cpu = 0 }) => sum + cpu, 0);
    this.show();
  }

  private show(): void {
    const names = new Set(this.playing.map(({ name }) => name));
    const idle = this.loaded.filter((name) => !names.has(name)).map((name) => ({ name, synths: 0 }));
    this.list.show([...this.playing, ...idle]);
  }

  private describe({ name, synths, cpu }: DefLoad): Row {
    return {
      name,
      note: cpu === undefined ? '' : counted(synths, 'synth'),
      value: formatCpu(cpu),
      share: cpu === undefined ? undefined : cpu / this.total,
      isDim: cpu === undefined,
      isChosen: this.controls.subject === name,
      choose: () => {
        this.controls.choose(name, `defaults of ${name}`);
        this.list.draw();
      },
    };
  }
}
