// What every file's editor has. Tab is left to the browser, so that it still leads out of the editor.
import { autocompletion, closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching, HighlightStyle, indentOnInput, syntaxHighlighting } from '@codemirror/language';
import { lintKeymap } from '@codemirror/lint';
import { searchKeymap } from '@codemirror/search';
import type { Extension } from '@codemirror/state';
import { EditorView, highlightActiveLineGutter, highlightSpecialChars, keymap, lineNumbers } from '@codemirror/view';
import { tags } from '@lezer/highlight';

const COLOURS = HighlightStyle.define([
  { tag: tags.comment, color: 'var(--faint)' },
  { tag: [tags.keyword, tags.bool, tags.null], color: 'var(--trace-3)' },
  { tag: [tags.string, tags.regexp], color: 'var(--accent)' },
  { tag: tags.number, color: 'var(--warning)' },
  { tag: [tags.typeName, tags.function(tags.propertyName), tags.function(tags.variableName)], color: 'var(--trace-2)' },
  { tag: tags.propertyName, color: 'var(--trace-7)' },
]);

const tint = (colour: string, percent: number): string =>
  `color-mix(in srgb, var(--${colour}) ${percent}%, transparent)`;
const PANEL = { background: 'var(--panel)', color: 'var(--text)', borderColor: 'var(--rule)' };

const THEME = EditorView.theme({
  '&': { height: '100%' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { fontFamily: 'var(--mono)', lineHeight: '1.55' },
  '.cm-content': { padding: '8px 0', caretColor: 'var(--text)' },
  // What is wrapped hangs, so that it is not taken for a line.
  '.cm-line': { padding: '0 8px 0 calc(8px + 4ch)', textIndent: '-4ch' },
  '.cm-gutters': { ...PANEL, color: 'var(--faint)', border: 'none' },
  '.cm-lineNumbers .cm-gutterElement': { minWidth: '32px' },
  '.cm-activeLineGutter': { background: 'none' },
  '&.cm-focused .cm-activeLineGutter': { background: tint('accent', 14), color: 'var(--text)' },
  '&.cm-focused .cm-matchingBracket': { background: tint('accent', 25) },
  '.cm-line:has(.cm-lintRange-error, .cm-lintPoint-error)': { background: tint('bad', 12) },
  '.cm-tooltip, .cm-panels, .cm-textfield, .cm-button': PANEL,
  '.cm-tooltip': { maxWidth: '90vw', borderRadius: '5px' },
  '.cm-tooltip-autocomplete ul li[aria-selected]': { background: tint('accent', 25), color: 'inherit' },
  '.cm-completionDetail': { color: 'var(--faint)', fontStyle: 'normal' },
  '.cm-searchMatch': { background: tint('warning', 30) },
});

export const SETUP: Extension = [
  lineNumbers(),
  highlightActiveLineGutter(),
  highlightSpecialChars(),
  history(),
  indentOnInput(),
  bracketMatching(),
  closeBrackets(),
  autocompletion({ icons: false }),
  syntaxHighlighting(COLOURS),
  keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...searchKeymap, ...historyKeymap, ...lintKeymap]),
  EditorView.lineWrapping,
  THEME,
];
