import { PNG } from 'pngjs';
import { GLYPH_HEIGHT, GLYPH_WIDTH, GLYPHS } from './font.ts';

export type Colour = readonly [red: number, green: number, blue: number];

/** Each pixel of a glyph is drawn this many across. */
const TEXT_SCALE = 2;
const ADVANCE = (GLYPH_WIDTH + 1) * TEXT_SCALE;
export const TEXT_HEIGHT = GLYPH_HEIGHT * TEXT_SCALE;

/** How much of a text's width lies left of its anchor. */
const ALIGNMENTS = { left: 0, centre: 0.5, right: 1 } as const;

export class Canvas {
  private readonly image: PNG;

  constructor(width: number, height: number, background: Colour) {
    this.image = new PNG({ width, height });
    this.fill(0, 0, width, height, background);
  }

  /** The edges are whole pixels. What lies outside the canvas is left out. */
  fill(left: number, top: number, width: number, height: number, [red, green, blue]: Colour): void {
    const { image } = this;
    for (let y = Math.max(0, top); y < Math.min(image.height, top + height); y++) {
      for (let x = Math.max(0, left); x < Math.min(image.width, left + width); x++) {
        const at = 4 * (y * image.width + x);
        image.data[at] = red;
        image.data[at + 1] = green;
        image.data[at + 2] = blue;
        image.data[at + 3] = 255;
      }
    }
  }

  text(text: string, x: number, middle: number, align: keyof typeof ALIGNMENTS, colour: Colour): void {
    const left = Math.round(x - ALIGNMENTS[align] * (text.length * ADVANCE - TEXT_SCALE));
    const top = Math.round(middle - TEXT_HEIGHT / 2);
    for (const [place, character] of [...text].entries()) {
      for (const [row, bits] of (GLYPHS[character] ?? []).entries()) {
        for (let column = 0; column < GLYPH_WIDTH; column++) {
          if (((bits >> (GLYPH_WIDTH - 1 - column)) & 1) === 0) continue;
          const dotLeft = left + place * ADVANCE + column * TEXT_SCALE;
          this.fill(dotLeft, top + row * TEXT_SCALE, TEXT_SCALE, TEXT_SCALE, colour);
        }
      }
    }
  }

  toPng(): Uint8Array {
    return PNG.sync.write(this.image, { colorType: 2, deflateLevel: 6, deflateStrategy: 0 });
  }
}
