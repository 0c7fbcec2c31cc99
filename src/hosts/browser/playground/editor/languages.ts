// How each language is coloured. Only JavaScript is parsed; the others are told by their words.
import { javascript, javascriptLanguage } from '@codemirror/lang-javascript';
import { StreamLanguage, type StringStream } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { extensionOf, type Language, languageOf } from '../pieces/piece.ts';

/** The first pattern that matches gives the token its kind. */
type Rules = readonly (readonly [pattern: RegExp, kind: string | null])[];

const anyOf = (words: string): RegExp => new RegExp(`^(${words.trim().split(/\s+/).join('|')})\\b`);

const STRING = [/^"[^"]*"?/, 'string'] as const;
const NUMBER = [/^(0x[\da-f]+|(\d+\.?\d*|\.\d+)(e[+-]?\d+)?)(f(32|64)?|_?i64|l)?/i, 'number'] as const;
const WORD = [/^\w+/, null] as const;

const SAU: Rules = [
  [/^[WR][a-z]{3}|^[WRS|;]/, 'keyword'],
  [/^['@$]\w+/, 'typeName'],
  [/^(\d+\.?\d*|\.\d+)|^[A-G][sfb]?\d*/, 'number'],
  [/^[a-z]/, 'propertyName'],
];

const SYNTHSCRIPT: Rules = [
  STRING,
  NUMBER,
  [anyOf('Algorithm SubAlgorithm Preset Palette Patch Subpatch EXPORTED'), 'keyword'],
  [anyOf('AudioNet EventNet ControlPin ControlPar List Int Real String IntArray RealArray Event'), 'keyword'],
  [/^\w+(UG|NF)\b|^Note\w+/, 'typeName'],
  [/^\w+(?==)/, 'propertyName'],
  WORD,
];

const SOUL: Rules = [
  STRING,
  NUMBER,
  [
    anyOf(`processor graph namespace struct using import input output event stream value connection let var const external
      if else for while loop break continue return advance true false`),
    'keyword',
  ],
  [anyOf('void bool int int32 int64 float float32 float64 complex string wrap clamp [A-Z]\\w*'), 'typeName'],
  [/^\w+(?=:[^:])/, 'propertyName'],
  WORD,
];

const JSON_TEXT: Rules = [[/^"[^"]*"(?=\s*:)/, 'propertyName'], STRING, NUMBER, [anyOf('true false null'), 'keyword']];

/** All of these have C's comments. */
function byRules(rules: Rules): Extension {
  return StreamLanguage.define({
    languageData: { commentTokens: { line: '//' } },
    startState: () => ({ isInComment: false }),
    token(stream: StringStream, state): string | null {
      if (state.isInComment || stream.match('/*')) {
        state.isInComment = !stream.match(/^.*?\*\//);
        if (state.isInComment) stream.skipToEnd();
        return 'comment';
      }
      if (stream.match(/^\/\/.*/)) return 'comment';
      const rule = rules.find(([pattern]) => stream.match(pattern));
      if (!rule) stream.next();
      return rule?.[1] ?? null;
    },
  });
}

function script(typescript: boolean): Extension {
  const autocomplete: typeof import('./completions.ts').complete = async (context) =>
    (await import('./completions.ts')).complete(context);
  return [javascript({ typescript }), javascriptLanguage.data.of({ autocomplete })];
}

const SYNTAXES: Record<Language, Extension> = {
  JavaScript: script(false),
  TypeScript: script(true),
  SAU: byRules(SAU),
  SynthScript: byRules(SYNTHSCRIPT),
  SOUL: byRules(SOUL),
  JSON: byRules(JSON_TEXT),
};

export const syntaxOf = (file: string): Extension =>
  SYNTAXES[extensionOf(file) === '.soulpatch' ? 'JSON' : (languageOf(file) as Language)];
