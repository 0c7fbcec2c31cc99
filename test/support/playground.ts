// The playground's page, as its user works it.
import type { Page } from 'playwright-core';
import { soon } from './browser.ts';

export function playgroundOn(page: Page) {
  const textOf = (id: string) => page.locator(`#${id}`).textContent() as Promise<string>;
  const editor = page.locator('.cm-content');
  const play = () => page.keyboard.press('Control+Enter');
  const pick = (...files: [name: string, contents: string | Uint8Array][]) =>
    page.setInputFiles(
      '#picker',
      files.map(([name, contents]) => ({ name, mimeType: '', buffer: Buffer.from(contents) })),
    );
  return {
    page,
    textOf,
    editor,
    play,
    pick,
    /** Opens the files as a piece. */
    async open(...files: [name: string, text: string][]) {
      await pick(...files);
      await soon(() => textOf('tabs')).toBe(files.map(([name]) => name).join(''));
    },
    async write(text: string) {
      await editor.press('Control+a');
      await page.keyboard.insertText(text);
    },
    async stop() {
      await page.keyboard.press('Control+.');
      await soon(async () => [await textOf('state'), await textOf('peak')]).toEqual(['Stopped', 'silent']);
    },
    /** By the figure above the spectrum. */
    hears: (hertz: number) =>
      soon(async () => Math.abs(Number(/\d+/.exec(await textOf('strongest'))) - hertz)).toBeLessThanOrEqual(1),
    async drop(name: string, contents: Uint8Array) {
      const dataTransfer = await page.evaluateHandle(
        ([name, bytes]) => {
          const transfer = new DataTransfer();
          transfer.items.add(new File([Uint8Array.from(bytes)], name));
          return transfer;
        },
        [name, [...contents]] as const,
      );
      await editor.dispatchEvent('drop', { dataTransfer });
    },
  };
}
