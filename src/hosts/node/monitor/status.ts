import { add, byId, counted, setText } from '../../views/dom.ts';
import { type Link, textOf } from './link.ts';

export type Status = Record<
  | 'averageCpu'
  | 'peakCpu'
  | 'synths'
  | 'ugens'
  | 'dropouts'
  | 'lateBundles'
  | 'sampleRate'
  | 'blockSize'
  | 'outputs'
  | 'inputs'
  | 'audioBuses'
  | 'threads',
  number
>;

interface Figure {
  readonly label: string;
  text(status: Status): string;
  isBad?(status: Status): boolean;
}

const HIGH_CPU = 80;

const FIGURES: readonly Figure[] = [
  { label: 'CPU', text: (s) => `${s.averageCpu.toFixed(1)}%`, isBad: (s) => s.averageCpu > HIGH_CPU },
  { label: 'Peak', text: (s) => `${s.peakCpu.toFixed(1)}%`, isBad: (s) => s.peakCpu > HIGH_CPU },
  { label: 'Synths', text: (s) => `${s.synths}` },
  { label: 'UGens', text: (s) => `${s.ugens}` },
  { label: 'Dropouts', text: (s) => `${s.dropouts}`, isBad: (s) => s.dropouts > 0 },
  { label: 'Late bundles', text: (s) => `${s.lateBundles}`, isBad: (s) => s.lateBundles > 0 },
];

/** The figures at the top of the page. */
export class StatusView {
  /** Other views need the server's settings. */
  latest: Status | undefined;
  private readonly values = FIGURES.map(({ label }) => {
    const figure = add(byId('figures'), 'div');
    add(figure, 'dt', '', label);
    return add(figure, 'dd', '', '–');
  });

  async refresh(link: Link): Promise<void> {
    const pairs: [string, number][] = [];
    await link.ask('/tssynth/status', [], (reply) => {
      while (reply.more) pairs.push([textOf(reply), reply.number()]);
      return true;
    });
    const status = Object.fromEntries(pairs) as Status;
    this.latest = status;
    for (const [index, { text, isBad }] of FIGURES.entries()) {
      setText(this.values[index], text(status));
      this.values[index].classList.toggle('bad', isBad?.(status) === true);
    }
    const { sampleRate, blockSize, threads } = status;
    setText(byId('settings'), `${sampleRate / 1000} kHz · blocks of ${blockSize} · ${counted(threads, 'thread')}`);
  }
}
