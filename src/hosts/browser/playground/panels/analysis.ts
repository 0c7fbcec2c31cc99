// The scope and the spectrum, with the peak and the strongest frequency in figures.
import { byId, setText } from '../../../views/dom.ts';
import { Scope } from '../../../views/scope.ts';
import { FLOOR_DB, Spectrum } from './spectrum.ts';

const SCOPE_SECONDS = 0.02;
const SPECTRUM_SIZE = 8192;
const PICTURE_MS = 30;
/** Figures that changed with each picture could not be read. */
const FIGURES_MS = 200;
/** After so long a silence, the pictures have come to rest. */
const REST_MS = 2000;

export class Analysis {
  private readonly scope = new Scope(byId('scope'));
  private readonly spectrum = new Spectrum(byId('spectrum'));

  /** The node has two channels. */
  listenTo(node: AudioNode): void {
    const { context } = node;
    const frames = Math.ceil(SCOPE_SECONDS * context.sampleRate);
    const splitter = node.connect(new ChannelSplitterNode(context, { numberOfOutputs: 2 }));
    const sides = [0, 1].map((channel) => {
      const analyser = new AnalyserNode(context, { fftSize: 2 ** Math.ceil(Math.log2(2 * frames)) });
      splitter.connect(analyser, channel);
      return { analyser, samples: new Float32Array(analyser.fftSize) };
    });
    const both = new AnalyserNode(context, { fftSize: SPECTRUM_SIZE, smoothingTimeConstant: 0.6 });
    const bins = new Float32Array(both.frequencyBinCount);
    node.connect(both);
    let [peak, lastSound, lastPicture, lastFigures] = [0, 0, 0, 0];

    const refresh = (now: number): void => {
      requestAnimationFrame(refresh);
      if (now - lastPicture < PICTURE_MS) return;
      lastPicture = now;
      for (const { analyser, samples } of sides) analyser.getFloatTimeDomainData(samples);
      const interleaved = Array.from({ length: 4 * frames }, (_, at) => sides[at % 2].samples[at >> 1]);
      peak = interleaved.reduce((most, sample) => Math.max(most, Math.abs(sample)), peak);
      if (peak !== 0) lastSound = now;
      if (now - lastSound < REST_MS) {
        both.getFloatFrequencyData(bins);
        this.scope.show(interleaved, 2, frames);
        this.spectrum.show(bins, context.sampleRate / SPECTRUM_SIZE);
      }
      if (now - lastFigures < FIGURES_MS) return;
      this.showFigures(peak);
      [peak, lastFigures] = [0, now];
    };
    requestAnimationFrame(refresh);
  }

  private showFigures(peak: number): void {
    const db = 20 * Math.log10(peak);
    const hertz = db > FLOOR_DB ? this.spectrum.strongest : undefined;
    const level = Number.isNaN(db)
      ? 'not a number'
      : `peak ${db.toFixed(1).replace('-', '−')} dB${peak > 1 ? ', clipped' : ''}`;
    setText(byId('peak'), db <= FLOOR_DB ? 'silent' : level);
    byId('peak').classList.toggle('bad', !(peak <= 1));
    setText(byId('strongest'), hertz === undefined ? '' : `strongest ${Math.round(hertz)} Hz`);
  }
}
