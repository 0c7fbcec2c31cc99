// The statements of a body: data, nets and instances. Lists may hold declarations and instances, so these go together.

import { SCRIPT_LIMITS } from '../limits.ts';
import { quoted } from '../problems.ts';
import { eventTypeNamed } from '../ugens/events/values.ts';
import { numberOf, type Token } from './lexer.ts';
import { keywords, type Reader } from './reader.ts';
import type { Body, Connection, Expression, Field, NetKind, SoundReference, StateAssignment } from './syntax.ts';

export const NET_KINDS = keywords<NetKind>({ AudioNet: 'AudioNet', EventNet: 'EventNet', MidiNet: 'EventNet' });
export const CONTROL_PAR = keywords({ ControlPar: true, ControlParameter: true });

interface DataType {
  readonly kind: Expression['kind'];
  readonly needs: string;
  readonly isWhole?: boolean;
}

const EVENT: DataType = { kind: 'event', needs: 'an event, such as {NoteOn, keyNum=60}' };
const REALS: DataType = { kind: 'array', needs: 'an array, such as {1.0, 2.0}', isWhole: false };

export const DATA_TYPES = keywords<DataType>({
  Int: { kind: 'number', needs: 'a whole number of 32 bits', isWhole: true },
  Real: { kind: 'number', needs: 'a number' },
  String: { kind: 'string', needs: 'a string' },
  IntArray: { kind: 'array', needs: 'an array, such as {1, 2}', isWhole: true },
  RealArray: REALS,
  RomUG: REALS,
  List: { kind: 'list', needs: 'a list in parentheses' },
  Event: EVENT,
  Note: EVENT,
});

/** Adds what it reads to one body. */
export class Statements {
  private readonly reader: Reader;
  private readonly body: Body;
  private depth = 0;

  constructor(reader: Reader, body: Body) {
    this.reader = reader;
    this.body = body;
  }

  /** Up to its semicolon. */
  statement(): void {
    const { reader } = this;
    this.depth = 0;
    if (reader.keyword(CONTROL_PAR)) {
      reader.take();
      do this.body.pars.push(reader.expectKind("a ControlPar's name", 'name'));
      while (reader.skip(','));
    } else this.namedThing();
  }

  /** `[proc = value : par, ...]` */
  state(): StateAssignment[] {
    const { reader } = this;
    const state: StateAssignment[] = [];
    reader.expect('[');
    reader.each(']', () => {
      const proc = reader.expectKind("a StateProc's name", 'name');
      if (!reader.at('=') && !reader.at(':')) reader.stumble("'=' or ':'");
      const value = reader.skip('=') ? this.value() : undefined;
      state.push({ proc, value, par: reader.skip(':') ? reader.expectKind("a ControlPar's name", 'name') : undefined });
    });
    return state;
  }

  /** `name = value, ...` after the mark that opens them. */
  fields(end: string, wanted: string): Field[] {
    const fields: Field[] = [];
    this.reader.each(end, () => {
      const name = this.reader.expectKind(wanted, 'name');
      this.reader.expect('=');
      fields.push({ name, value: this.value() });
    });
    return fields;
  }

  /** Any number of `<name = value, ...>`. */
  tags(): Field[] {
    let tags: Field[] = [];
    while (this.reader.skip('<')) tags = tags.concat(this.fields('>', "a tag's name"));
    return tags;
  }

  private namedThing(): Token {
    const type = this.reader.keyword(DATA_TYPES);
    return type && !this.reader.at('(', 2) ? this.declaration(type) : this.instance();
  }

  private declaration({ kind, needs, isWhole }: DataType): Token {
    const { reader } = this;
    const type = reader.take();
    const name = reader.expectKind(`a name for the ${type.text}`, 'name');
    reader.expect('=');
    const value = this.value(isWhole);
    if (value.kind !== kind || (isWhole && value.at.kind === 'real')) {
      reader.problems.error(value.at, `${type.text} ${name.text} needs ${needs}`);
    }
    this.body.data.push({ name, value });
    return name;
  }

  private instance(): Token {
    const { reader, body } = this;
    const isExported = reader.atWord('EXPORTED');
    if (isExported) reader.take();
    const netKind = reader.keyword(NET_KINDS);
    const className = reader.expectKind('a declaration or an instance', 'name', 'string');
    const name = reader.expectKind('a name for the instance', 'name', 'string');
    let tags = this.tags();
    const sampleRate = ['int', 'real'].includes(reader.peek().kind) ? reader.take() : undefined;
    tags = tags.concat(this.tags());
    const connections: Connection[] = [];
    let state: StateAssignment[] = [];
    reader.expect('(');
    reader.each(')', () => {
      if (reader.at('[')) state = state.concat(this.state());
      else if (!reader.at('<')) connections.push(this.connection());
      tags = tags.concat(this.tags());
    });
    if (!netKind) body.instances.push({ className, name, isExported, sampleRate, connections, state, tags });
    else if (isExported || connections.length > 0)
      reader.problems.error(className, 'a net has no pins, and is not EXPORTED');
    else body.nets.push({ kind: netKind, name });
    return name;
  }

  private connection(): Connection {
    const pin = this.reader.expectKind("a pin's name or '['", 'name');
    this.reader.expect('=');
    const net = this.reader.expectKind("a net's name (StateProcs stand in square brackets)", 'name', 'string');
    return { pin, net, tags: this.tags() };
  }

  /** `isWhole` is the declared type of an array. */
  private value(isWhole?: boolean): Expression {
    const { reader } = this;
    const at = reader.peek();
    if (at.kind === 'int' || at.kind === 'real') return { kind: 'number', at, value: numberOf(reader.take()) };
    if (at.kind === 'string') return { kind: 'string', at: reader.take() };
    if (at.kind === 'name') return { kind: 'name', at: this.reference() };
    if (!reader.at('(') && !reader.at('{')) reader.stumble('a value');
    if (++this.depth > SCRIPT_LIMITS.dataDepth) {
      reader.problems.abort(at, `data is nested more than ${SCRIPT_LIMITS.dataDepth} deep`);
    }
    const value = reader.take().text === '(' ? this.list(at) : this.braced(at, isWhole);
    this.depth--;
    return value;
  }

  /** In a list, names stand side by side, so only a slash at the end of one joins it to a string. */
  private reference(): Token {
    const { reader } = this;
    return reader.peek().text.endsWith('/') ? reader.expectPath('a name') : reader.take();
  }

  private list(at: Token): Expression {
    const { reader } = this;
    const items: Expression[] = [];
    while (!reader.skip(')')) {
      if (reader.at(';') || reader.at(']') || reader.at('}')) reader.stumble("an item of the list or ')'");
      items.push(this.value());
      reader.skip(',');
    }
    return { kind: 'list', at, items };
  }

  /** What follows the brace tells an array from an event, a declaration or an instance. */
  private braced(at: Token, isWhole: boolean | undefined): Expression {
    const { reader } = this;
    if (reader.atName() && reader.atName(1) && (reader.peek().kind === 'name' || reader.at('(', 2))) {
      const name = this.namedThing();
      reader.expect('}');
      return { kind: 'name', at: name };
    }
    if (reader.peek().kind !== 'name') return this.array(at, isWhole);
    const type = eventTypeNamed(reader.peek().text);
    if (!type) return reader.stumble('a number or an event type (NoteOn, NoteOff, NoteDur, NoteUpdate or Mute)');
    reader.take();
    if (!reader.at('}')) reader.expect(',', "',' or '}'");
    return { kind: 'event', at, type, pars: this.fields('}', "a ControlPar's name") };
  }

  private array(at: Token, isDeclaredWhole: boolean | undefined): Expression {
    const { reader } = this;
    const isWhole = isDeclaredWhole ?? reader.peek().kind === 'int';
    const items: (number | SoundReference)[] = [];
    let isWarned = isDeclaredWhole !== undefined || !isWhole;
    reader.each('}', () => {
      const token = reader.expectKind("a number or a sound file's name", 'int', 'real', 'string');
      const item = token.kind === 'string' ? this.sound(token) : numberOf(token);
      items.push(item);
      if (isWarned || typeof item !== 'number' || Number.isInteger(item)) return;
      isWarned = true;
      const cause = 'the first element makes this an IntArray';
      reader.problems.warn(token, `${cause}, so ${quoted(token.text)} loses its fraction; write that one with a point`);
    });
    return { kind: 'array', at, isWhole, items };
  }

  private sound(at: Token): SoundReference {
    const { reader } = this;
    let wave: number[] | undefined;
    if (reader.skip('@')) {
      if (!reader.atWord('DLS')) reader.stumble('DLS');
      const word = reader.take();
      reader.expect('(');
      wave = [];
      do wave.push(numberOf(reader.expectKind('a whole number', 'int')));
      while (reader.skip(':'));
      reader.expect(')', "':' or ')'");
      if (wave.length !== 3 && wave.length !== 5) reader.problems.error(word, 'DLS takes three numbers or five');
    }
    const sound = { at, wave };
    reader.sounds.push(sound);
    return sound;
  }
}
