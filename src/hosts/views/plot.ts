export interface Sheet {
  readonly pen: CanvasRenderingContext2D;
  /** In the page's pixels, as the pen counts. */
  readonly width: number;
  readonly height: number;
  /** One of theme.css, such as `grid`. */
  colour(name: string): string;
}

/** Gives a function that draws the canvas anew. A change of its size or of the page's colours does so too. */
export function plot(canvas: HTMLCanvasElement, draw: (sheet: Sheet) => void): () => void {
  function redraw(): void {
    const { clientWidth: width, clientHeight: height } = canvas;
    [canvas.width, canvas.height] = [width * devicePixelRatio, height * devicePixelRatio];
    const pen = canvas.getContext('2d') as CanvasRenderingContext2D;
    const style = getComputedStyle(canvas);
    pen.scale(devicePixelRatio, devicePixelRatio);
    Object.assign(pen, { lineWidth: 1.5, lineJoin: 'round', font: `11px ${style.fontFamily}` });
    draw({ pen, width, height, colour: (name) => style.getPropertyValue(`--${name}`) });
  }
  new ResizeObserver(redraw).observe(canvas);
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', redraw);
  return redraw;
}
