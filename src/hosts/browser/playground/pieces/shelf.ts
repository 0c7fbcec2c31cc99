// All the pieces that can be chosen. The user's own are in the browser's storage, a key for each.
import { examplePieces } from './examples.ts';
import { type Piece, parsePiece } from './piece.ts';

const OWN = 'tssynth-playground/piece/';
const LAST = 'tssynth-playground/last';

export interface Entry {
  readonly key: string;
  /** Only the user's own ever change. */
  readonly kind: 'example' | 'link' | 'own';
  piece: Piece;
}

/** Gives undefined if the storage is full or switched off, or holds something else. */
function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

export class Shelf {
  private readonly entries = new Map<string, Entry>();
  private readonly unsaved = new Set<Entry>();

  /** `onChange` is told of what another tab has written. */
  constructor(onChange: (entry: Entry) => void) {
    for (const piece of examplePieces()) this.put({ key: `example/${piece.title}`, kind: 'example', piece });
    for (const key of attempt(() => Object.keys(localStorage).sort()) ?? []) this.read(key);
    addEventListener('storage', ({ key }) => {
      const entry = this.read(key ?? '');
      if (entry) onChange(entry);
    });
  }

  get all(): Entry[] {
    return [...this.entries.values()];
  }

  get isSaved(): boolean {
    return this.unsaved.size === 0;
  }

  /** The one that this tab showed last, or else any tab. */
  get last(): Entry {
    return this.find(attempt(() => sessionStorage.getItem(LAST) ?? localStorage.getItem(LAST)) ?? '');
  }

  set last({ key }: Entry) {
    attempt(() => sessionStorage.setItem(LAST, key));
    attempt(() => localStorage.setItem(LAST, key));
  }

  find(key: string): Entry {
    return this.entries.get(key) ?? this.all[0];
  }

  add(piece: Piece, kind: 'link' | 'own'): Entry {
    const taken = this.all.filter((entry) => entry.kind === kind).map((entry) => entry.piece.title);
    let { title } = piece;
    for (let number = 2; taken.includes(title); number++) title = `${piece.title} ${number}`;
    const entry = this.put({ key: `${OWN}${Date.now()}-${Math.random()}`, kind, piece: { ...piece, title } });
    if (kind === 'own') this.save(entry);
    return entry;
  }

  /** Gives the entry that has the change: a copy, unless it was the user's own. */
  change(entry: Entry, files: Piece['files']): Entry {
    if (entry.kind !== 'own') return this.add({ title: `${entry.piece.title}, edited`, files }, 'own');
    entry.piece = { ...entry.piece, files };
    this.save(entry);
    return entry;
  }

  remove(entry: Entry): void {
    this.entries.delete(entry.key);
    this.unsaved.delete(entry);
    attempt(() => localStorage.removeItem(entry.key));
  }

  private put(entry: Entry): Entry {
    this.entries.set(entry.key, entry);
    return entry;
  }

  private save(entry: Entry): void {
    this.unsaved.add(entry);
    attempt(() => {
      localStorage.setItem(entry.key, JSON.stringify(entry.piece));
      this.unsaved.delete(entry);
    });
  }

  private read(key: string): Entry | undefined {
    const piece = key.startsWith(OWN) && attempt(() => parsePiece(localStorage.getItem(key) as string));
    if (!piece) return undefined;
    return Object.assign(this.entries.get(key) ?? this.put({ key, kind: 'own', piece }), { piece });
  }
}
