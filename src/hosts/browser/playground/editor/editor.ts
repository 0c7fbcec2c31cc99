// The texts of one piece, with a tab for each file.
import { type Diagnostic, setDiagnostics } from '@codemirror/lint';
import { EditorState } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { add, byId, setText } from '../../../views/dom.ts';
import { extensionOf, languageOf, type Piece, type TextFile } from '../pieces/piece.ts';
import type { Problem } from '../pieces/problems.ts';
import { syntaxOf } from './languages.ts';
import { SETUP } from './setup.ts';

type Place = NonNullable<Problem['place']>;

/** The word at the column, or else the whole line. A column counts characters, where the editor counts units. */
function rangeOf({ doc }: EditorState, { line: number, column }: Place): { from: number; to: number } {
  const line = doc.line(Math.max(1, Math.min(number, doc.lines)));
  if (column === undefined) return { from: line.to - line.text.trimStart().length, to: line.to };
  const before = [...line.text].slice(0, column - 1).join('');
  const [word] = /^(\w+|.?)/u.exec(line.text.slice(before.length)) as RegExpExecArray;
  return { from: line.from + before.length, to: line.from + before.length + word.length };
}

export class Editor {
  private readonly view = new EditorView({ parent: byId('editor') });
  private readonly onChange: (files: TextFile[]) => void;
  /** By the files' names. Each has its own history. */
  private states = new Map<string, EditorState>();
  private shown = '';

  constructor(onChange: (files: TextFile[]) => void) {
    this.onChange = onChange;
  }

  open({ files }: Piece): void {
    this.states = new Map(files.map((file) => [file.name, this.stateOf(file)]));
    // A manifest is rarely what one wants to edit.
    const likely =
      files.find(({ name }) => name === this.shown) ?? files.find(({ name }) => extensionOf(name) !== '.soulpatch');
    byId('tabs').replaceChildren();
    for (const { name } of files) add(byId('tabs'), 'button', 'name', name).onclick = () => this.show(name);
    this.show((likely ?? files[0]).name);
  }

  mark(problems: readonly Problem[]): void {
    for (const [name, state] of this.states) {
      const marks = problems.flatMap(({ place, ...problem }): Diagnostic[] =>
        place?.file === name ? [{ ...problem, ...rangeOf(state, place) }] : [],
      );
      if (name === this.shown) this.view.dispatch(setDiagnostics(state, marks));
      else this.states.set(name, state.update(setDiagnostics(state, marks)).state);
    }
  }

  /** Brings it into view, and leaves the cursor where it is. */
  reveal(place: Place): void {
    this.show(place.file);
    this.view.dispatch({ effects: EditorView.scrollIntoView(rangeOf(this.view.state, place).from, { yMargin: 60 }) });
  }

  goTo(place: Place): void {
    this.reveal(place);
    this.view.dispatch({ selection: { anchor: rangeOf(this.view.state, place).from } });
    this.view.focus();
  }

  private show(name: string): void {
    const state = this.states.get(name) as EditorState;
    this.shown = name;
    if (this.view.state !== state) {
      this.view.setState(state);
      this.view.scrollDOM.scrollTo(0, 0);
    }
    for (const tab of Array.from(byId('tabs').children)) tab.ariaPressed = String(tab.textContent === name);
    setText(byId('language'), languageOf(name) ?? '');
  }

  private stateOf({ name, text }: TextFile): EditorState {
    const listener = EditorView.updateListener.of(({ state, docChanged }) => {
      this.states.set(name, state);
      if (docChanged) this.onChange(Array.from(this.states, ([name, { doc }]) => ({ name, text: doc.toString() })));
    });
    const label = EditorView.contentAttributes.of({ 'aria-label': name });
    return EditorState.create({ doc: text, extensions: [SETUP, syntaxOf(name), label, listener] });
  }
}
