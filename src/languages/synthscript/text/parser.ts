// The outline of a script: palettes, patches and commands. After an error it goes on from the next statement.
import type { Files } from '../../../core/pieces/piece.ts';
import type { Problems } from '../problems.ts';
import { atCommand, parseCommand } from './commands.ts';
import type { Script } from './disk.ts';
import { Lexer } from './lexer.ts';
import { keywords, Reader, Stumble } from './reader.ts';
import { CONTROL_PAR, DATA_TYPES, NET_KINDS, Statements } from './statements.ts';
import { type Body, emptyBody, type Patch, type Section, type SoundReference } from './syntax.ts';

const PATCH_KINDS = keywords({
  Algorithm: 'Algorithm',
  Patch: 'Algorithm',
  SubAlgorithm: 'SubAlgorithm',
  Subpatch: 'SubAlgorithm',
  Preset: 'Preset',
});

/** The commands that steer the reading itself. */
const DIRECTIONS = keywords({
  QUIT: 'quit',
  SYSTEM_RESET: 'reset',
  LISTING: { lines: true },
  NO_LISTING: { lines: false },
  LIST_TOKENS: { tokens: true },
  NO_LIST_TOKENS: { tokens: false },
});

export interface ParsedScript {
  readonly sections: readonly Section[];
  readonly sounds: readonly SoundReference[];
  readonly listing: readonly string[];
}

const emptySection = (): Section => ({ patches: [], shared: new Map(), commands: [] });

class Parser {
  readonly sections = [emptySection()];
  private readonly reader: Reader;
  private hasQuit = false;

  constructor(reader: Reader) {
    this.reader = reader;
  }

  private get section(): Section {
    return this.sections[this.sections.length - 1];
  }

  script(): void {
    const { reader } = this;
    while (!this.hasQuit && reader.peek().kind !== 'end') {
      this.attempt(() => {
        if (reader.atWord('Palette')) this.palette();
        else if (reader.keyword(DIRECTIONS)) this.direction();
        else if (atCommand(reader)) this.ended(() => this.section.commands.push(parseCommand(reader)));
        else this.definition('', 'an Algorithm, a SubAlgorithm, a Preset, a Palette or a command');
      });
    }
  }

  private direction(): void {
    const direction = this.reader.keyword(DIRECTIONS);
    this.ended(() => this.reader.take());
    if (direction === 'quit') this.hasQuit = true;
    else if (direction === 'reset') this.sections.push(emptySection());
    else Object.assign(this.reader.lists, direction);
  }

  private palette(): void {
    const { reader } = this;
    reader.take();
    const name = reader.expectKind('a name for the Palette', 'name', 'string').text;
    this.header(() => {
      reader.expect('(');
      reader.expect(')');
    });
    this.block(
      () => this.definition(name, "an Algorithm, a SubAlgorithm, a Preset or '}'"),
      () => reader.atWord('Palette') || atCommand(reader),
    );
  }

  private definition(palette: string, wanted: string): void {
    const { reader } = this;
    const kind = reader.keyword(PATCH_KINDS);
    if (kind) this.patch(kind, palette);
    else if (reader.keyword(DATA_TYPES) || reader.keyword(CONTROL_PAR)) {
      const { shared } = this.section;
      const body: Body = shared.get(palette) ?? emptyBody();
      shared.set(palette, body);
      this.ended(() => new Statements(reader, body).statement());
      for (const { className } of body.instances.splice(0)) {
        reader.problems.error(className, 'an instance has to be inside an Algorithm or a SubAlgorithm');
      }
    } else if (!reader.skip(';')) reader.stumble(wanted);
  }

  private patch(kind: Patch['kind'], palette: string): void {
    const { reader } = this;
    reader.take();
    const name = reader.expectKind(`a name for the ${kind}`, 'name', 'string');
    const patch: Patch = { kind, name, palette, pins: [], parameters: [], tags: [], changes: [], ...emptyBody() };
    const statements = new Statements(reader, patch);
    this.section.patches.push(patch);
    this.header(() => this.interface(patch, statements));
    const change = (): void => {
      const target = reader.expectPath("an EXPORTED control's name");
      reader.expect('(');
      patch.changes.push({ target, state: statements.state() });
      reader.expect(')');
    };
    this.block(
      () => reader.skip(';') || this.ended(kind === 'Preset' ? change : () => statements.statement()),
      () => this.atPatch(),
    );
  }

  private interface({ pins, parameters, tags }: Patch, statements: Statements): void {
    const { reader } = this;
    const readTags = (): void => {
      for (const tag of statements.tags()) tags.push(tag);
    };
    readTags();
    reader.expect('(');
    reader.each(')', () => {
      const isControlPin = reader.atWord('ControlPin');
      const kind = isControlPin ? 'EventNet' : reader.keyword(NET_KINDS);
      if (kind) {
        reader.take();
        pins.push({ kind, isControlPin, name: reader.expectKind('a name for the pin', 'name') });
      } else if (reader.skip('[')) {
        for (const parameter of statements.fields(']', "a parameter's name")) parameters.push(parameter);
      } else if (!reader.at('<')) reader.stumble("AudioNet, EventNet, ControlPin or '['");
      readTags();
    });
  }

  private atPatch(): boolean {
    const { reader } = this;
    return (reader.keyword(PATCH_KINDS) !== undefined || reader.atWord('Palette')) && reader.atName(1);
  }

  /** After a fault in a header, the body is still read. */
  private header(parse: () => void): void {
    const { reader } = this;
    try {
      parse();
    } catch (error) {
      if (!(error instanceof Stumble)) throw error;
      while (!reader.at('{') && !this.atPatch() && reader.peek().kind !== 'end') reader.take();
      if (!reader.at('{')) throw error;
    }
  }

  /** `isPast` tells what cannot be inside, and so shows that the closing brace is missing. */
  private block(parseItem: () => void, isPast: () => boolean): void {
    const { reader } = this;
    const outside = reader.braces;
    if (!reader.skip('{')) {
      reader.complain("'{'");
      reader.braces++;
    }
    while (!reader.at('}') && reader.peek().kind !== 'end' && !isPast()) this.attempt(parseItem);
    if (!reader.skip('}')) reader.complain("'}'");
    reader.braces = outside;
  }

  /** A missing semicolon does not cost the next statement. */
  private ended(parse: () => void): void {
    const { reader } = this;
    parse();
    if (reader.skip(';')) return;
    if (this.atStatement()) reader.complain("';'");
    else reader.stumble("';'");
  }

  private atStatement(): boolean {
    const { reader } = this;
    if (reader.at('}') || reader.peek().kind === 'end' || atCommand(reader) || reader.keyword(DIRECTIONS)) return true;
    return reader.atName() && (reader.atName(1) || reader.at('(', 1));
  }

  private attempt(parse: () => void): void {
    const { reader } = this;
    const [first, braces] = [reader.peek(), reader.braces];
    try {
      parse();
    } catch (error) {
      if (!(error instanceof Stumble)) throw error;
      if (reader.peek() === first) reader.take();
      this.skipStatement(braces);
      reader.braces = braces;
    }
  }

  /** A stray semicolon is no end: what follows has to look like a statement. */
  private skipStatement(braces: number): void {
    const { reader } = this;
    while (reader.peek().kind !== 'end' && !this.atPatch()) {
      if (reader.at('}') && braces > 0 && reader.braces <= braces) return;
      if (reader.skip(';')) {
        const isInsideOwnBraces = reader.braces > braces && (braces === 0 || reader.at('}'));
        if (this.atStatement() && !isInsideOwnBraces) return;
      } else reader.take();
    }
  }
}

export function parseScript(source: Script, files: Files, problems: Problems): ParsedScript {
  const reader = new Reader(new Lexer(source, files, problems), problems);
  const parser = new Parser(reader);
  parser.script();
  return { sections: parser.sections, sounds: reader.sounds, listing: reader.listing };
}
