import { add, byId } from '../../views/dom.ts';
import { Scope } from '../../views/scope.ts';
import type { Link } from './link.ts';
import { ScopeSettings } from './scope-settings.ts';
import type { Status } from './status.ts';

/** All that one query gives. */
const MOST_SAMPLES = 1 << 16;

function showLegend(bus: number, channels: number): void {
  const legend = byId('legend');
  legend.replaceChildren();
  for (let channel = 0; channel < channels; channel++) {
    add(legend, 'li', '', `${bus + channel}`).style.setProperty('--trace', `var(--trace-${channel})`);
  }
}

export class ScopeView {
  private readonly scope = new Scope(byId('scope'));
  private readonly settings = new ScopeSettings();
  private shown = { bus: 0, channels: 0 };

  async refresh(link: Link, status: Status): Promise<void> {
    const { bus, channels, milliseconds } = this.settings.read(status);
    const wanted = Math.ceil((milliseconds * status.sampleRate) / 1000);
    const frames = Math.min(wanted, Math.floor(MOST_SAMPLES / channels / 2));
    const samples = await link.list('/tssynth/scope', [bus, channels, 2 * frames], (reply) => reply.float());
    if (bus !== this.shown.bus || channels !== this.shown.channels) showLegend(bus, channels);
    this.shown = { bus, channels };
    this.scope.show(samples, channels, frames);
  }
}
