// The piece that is shown: its place in the list, its texts, and what is wrong with them.
import { add, byId, setText } from '../../../views/dom.ts';
import { Editor } from '../editor/editor.ts';
import { hashOf, holdsPiece, pieceOf } from '../pieces/link.ts';
import { languageOf, type Piece } from '../pieces/piece.ts';
import type { Problem } from '../pieces/problems.ts';
import { type Entry, Shelf } from '../pieces/shelf.ts';

const GROUPS: Record<Entry['kind'], string> = { example: 'Examples', link: 'From links', own: 'Your pieces' };
const MOST_PROBLEMS = 20;
const UNSAVED = "This browser's storage is full or switched off, so your text will not outlast the page. Copy it.";
const FROM_LINK =
  'This piece came from a link, and has not been run. A script is a program: read it before you play it.';

export class Desk {
  private readonly list = byId<HTMLSelectElement>('pieces');
  private readonly shelf = new Shelf((entry) =>
    entry === this.entry ? this.editor.open(entry.piece) : this.showList(),
  );
  private readonly editor = new Editor((files) => this.select(this.shelf.change(this.entry, files)));
  private entry = this.shelf.last;
  private problems: Problem[] = [];
  /** Whether it has come from a link, and has not been played since it was opened. */
  private isUnread = false;
  /** Whether what goes wrong from now on is about the piece that is shown. */
  private isTried = false;

  constructor() {
    this.open(this.entry, true);
    this.list.onchange = () => this.open(this.shelf.find(this.list.value));
    byId('delete').onclick = () => this.remove();
    addEventListener('hashchange', () => this.openLink());
    addEventListener('beforeunload', (event) => this.shelf.isSaved || event.preventDefault());
    void this.openLink();
  }

  get piece(): Piece {
    return this.entry.piece;
  }

  get hasErrors(): boolean {
    return this.problems.some(({ severity }) => severity === 'error');
  }

  add(piece: Piece): void {
    this.open(this.shelf.add(piece, 'own'));
  }

  /** Gives the piece to play or to render. */
  take(): Piece {
    [this.isUnread, this.isTried] = [false, true];
    this.showProblems([]);
    this.showNotice();
    return this.piece;
  }

  /** For those of the piece that was last taken. */
  blame(problems: readonly Problem[]): void {
    if (this.isTried) this.complain(problems);
  }

  complain(problems: readonly Problem[]): void {
    const known = this.problems.map((problem) => JSON.stringify(problem));
    const fresh = problems.filter((problem) => !known.includes(JSON.stringify(problem)));
    if (fresh.length === 0 || known.length >= MOST_PROBLEMS) return;
    this.showProblems([...this.problems, ...fresh].slice(0, MOST_PROBLEMS));
  }

  revealError(): void {
    const place = this.problems.find(({ severity }) => severity === 'error')?.place;
    if (place) this.editor.reveal(place);
  }

  async link(): Promise<string> {
    return new URL(await hashOf(this.piece), location.href).href;
  }

  private open(entry: Entry, keepsLink = false): void {
    [this.isUnread, this.isTried] = [entry.kind === 'link', false];
    this.editor.open(entry.piece);
    this.showProblems([]);
    this.select(entry, keepsLink);
    this.showList();
  }

  private select(entry: Entry, keepsLink = false): void {
    const isOther = entry !== this.entry;
    this.entry = entry;
    if (entry.kind !== 'link') this.shelf.last = entry;
    // A reload would bring the link's piece back.
    if (!keepsLink && holdsPiece(location.hash)) history.replaceState(null, '', location.pathname + location.search);
    if (isOther) this.showList();
    this.showNotice();
  }

  private async openLink(): Promise<void> {
    if (!holdsPiece(location.hash)) return;
    const piece = await pieceOf(location.hash).catch(() => undefined);
    if (piece) this.open(this.shelf.add(piece, 'link'), true);
    else
      this.complain([
        { severity: 'error', message: 'The link holds no piece. It may have been cut short, or be too large.' },
      ]);
  }

  private remove(): void {
    if (!confirm(`Delete “${this.piece.title}” from this browser?`)) return;
    this.shelf.remove(this.entry);
    this.open(this.shelf.all.findLast(({ kind }) => kind === 'own') ?? this.shelf.all[0]);
    this.list.focus();
  }

  private showList(): void {
    this.list.replaceChildren();
    for (const [kind, label] of Object.entries(GROUPS)) {
      const entries = this.shelf.all.filter((entry) => entry.kind === kind);
      if (entries.length === 0) continue;
      const group = Object.assign(add(this.list, 'optgroup'), { label });
      for (const { key, piece } of entries) {
        add(group, 'option', '', `${piece.title} · ${languageOf(piece.files[0].name)}`).value = key;
      }
    }
    this.list.value = this.entry.key;
    byId('delete').hidden = this.entry.kind !== 'own';
  }

  private showNotice(): void {
    setText(byId('notice'), !this.shelf.isSaved ? UNSAVED : this.isUnread ? FROM_LINK : '');
  }

  private showProblems(problems: Problem[]): void {
    this.problems = problems;
    this.editor.mark(problems);
    const view = byId('problems');
    view.replaceChildren();
    for (const { place, message, severity } of problems) {
      const row = add(view, 'p', severity === 'error' ? 'bad' : 'warning');
      if (place) add(row, 'button', '', `${place.file}:${place.line}`).onclick = () => this.editor.goTo(place);
      add(row, 'span', '', message);
    }
  }
}
