import { byId } from '../../../views/dom.ts';

/** Takes the files that are dropped anywhere on the page, or picked with its buttons. */
export function onFiles(take: (files: File[]) => void): void {
  const picker = byId<HTMLInputElement>('picker');
  byId('open').onclick = () => picker.click();
  picker.onchange = () => {
    take(Array.from(picker.files ?? []));
    picker.value = '';
  };
  // The editor would paste a file's text into the piece, so these come before its own.
  for (const type of ['dragover', 'dragleave', 'drop'] as const) {
    const listener = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      event.stopPropagation();
      document.body.classList.toggle('dropping', type === 'dragover');
      if (type === 'drop') take(Array.from(event.dataTransfer.files));
    };
    addEventListener(type, listener, { capture: true });
  }
}
