import type { Log } from '../../../../library/stage/host.ts';
import { byId, setText } from '../../../views/dom.ts';
import { paths } from '../../paths.ts';
import type { Piece } from '../pieces/piece.ts';
import { wavOf } from '../sound/wav.ts';

/** The form that renders the piece and saves it. While it renders, its button cancels. */
export class Download {
  private readonly button = byId('download');
  private readonly log: Log;
  private rendering: AbortController | undefined;
  private url = '';

  constructor(take: () => Piece, log: Log, onError: (error: unknown, piece: Piece) => void) {
    this.log = log;
    byId('wav').onsubmit = (event) => {
      event.preventDefault();
      if (this.rendering) return this.cancel();
      const piece = take();
      this.save(piece).catch((error) => onError(error, piece));
    };
  }

  cancel(): void {
    this.rendering?.abort();
  }

  private async save(piece: Piece): Promise<void> {
    const label = this.button.textContent as string;
    this.rendering = new AbortController();
    const { signal } = this.rendering;
    setText(this.button, 'Cancel');
    try {
      const duration = byId<HTMLInputElement>('seconds').valueAsNumber || undefined;
      const { file, seconds } = await wavOf(piece, { duration, signal, log: this.log });
      const name = `${paths.parse(piece.files[0].name).name}.wav`;
      URL.revokeObjectURL(this.url);
      this.url = URL.createObjectURL(file);
      Object.assign(document.createElement('a'), { href: this.url, download: name }).click();
      this.log(`${name}: ${seconds.toFixed(1)} s, ${(file.size / 1e6).toFixed(1)} MB`);
    } catch (error) {
      if (!signal.aborted) throw error;
    } finally {
      this.rendering = undefined;
      setText(this.button, label);
    }
  }
}
