// The top layer of the parser: namespaces, processors, graphs and their members.
import type { SourceText } from '../../../../core/text/source.ts';
import { fail, MAX_PARAMETERS } from '../limits.ts';
import type { Token } from './lexer.ts';
import { StatementParser } from './statements.ts';
import type {
  Connection,
  Declaration,
  Direction,
  EndpointDeclaration,
  EndpointKind,
  Expression,
  Field,
  Module,
  ModuleParameter,
} from './tree.ts';

type Container = Module['kind'];

class Parser extends StatementParser {
  file(): Declaration[] {
    const members: Declaration[] = [];
    while (this.token.kind !== 'end') for (const member of this.members('namespace')) members.push(member);
    return members;
  }

  private members(container: Container): Declaration[] {
    const at = this.token;
    const onlyIn = (what: string, ...allowed: Container[]): void => {
      if (!allowed.includes(container)) fail(at, `a ${container} cannot hold ${what}`);
    };
    if (this.sees('import')) fail(at, '\'import\' is not supported: list the file under "source" in the manifest');
    if (this.sees('processor') && this.sees('.', 1)) {
      onlyIn('a latency', 'processor');
      const property = this.postfix();
      if (property.kind !== 'property' || property.name !== 'latency') fail(at, 'only processor.latency can be set');
      this.expect('=');
      return this.ended([{ kind: 'latency', at, value: this.expression() }]);
    }
    if (this.sees('namespace') && this.sees('=', 2)) {
      this.next();
      return this.ended([{ kind: 'alias', ...this.definition() }]);
    }
    if (this.takes('namespace') || this.takes('processor') || this.takes('graph')) {
      onlyIn(`a ${at.text}`, 'namespace');
      return [this.module(at.text as Container)];
    }
    if (this.takes('input') || this.takes('output')) {
      onlyIn('an endpoint', 'processor', 'graph');
      return this.endpoints(at.text as Direction, container);
    }
    if (this.takes('connection')) {
      onlyIn('a connection', 'graph');
      return this.oneOrBraced(() => this.ended(this.connections()));
    }
    if (this.takes('event')) {
      onlyIn('an event handler', 'processor');
      return [this.function(undefined)];
    }
    if (this.takes('struct')) return [this.struct()];
    if (this.takes('using')) return this.ended([{ kind: 'using', ...this.definition() }]);
    if (container === 'graph' && this.takes('let')) {
      return this.oneOrBraced(() => {
        const nodes = this.commaSeparated((): Declaration => ({ kind: 'node', ...this.definition() }));
        return this.ended(nodes);
      });
    }
    if (this.takes('let') || this.takes('var')) return this.ended(this.variables(at.text as 'let' | 'var'));
    if (this.takes('external')) {
      if (this.sees('const')) fail(this.token, "an external is constant already, and takes no 'const'");
      return this.ended(this.variables(this.type(), true));
    }
    if (at.text === 'static_assert' && this.sees('(', 1)) {
      return this.ended([{ kind: 'assertion', at, value: this.postfix() }]);
    }
    if (this.sees(';')) fail(at, "no ';' belongs here");
    const type = this.type();
    if (!this.sees('(', 1) && !this.sees('<', 1)) return this.ended(this.variables(type));
    onlyIn('a function', 'namespace', 'processor');
    return [this.function(type)];
  }

  private oneOrBraced<Item>(items: () => Item[]): Item[] {
    return this.sees('{') ? this.braced(items) : items();
  }

  private module(kind: Container): Module {
    const at = this.name();
    const name = at.text;
    this.budget.enter(at, 4);
    if (kind === 'namespace' && this.takes('::')) {
      const members = [this.module(kind)];
      return this.budget.leave({ kind, at, name, params: [], annotations: [], members }, 4);
    }
    const params = this.sees('(') ? this.parenthesised(() => this.moduleParameter(kind)) : [];
    const annotations = this.annotations();
    const members = this.braced(() => this.members(kind));
    return this.budget.leave({ kind, at, name, params, annotations, members }, 4);
  }

  private moduleParameter(container: Container): ModuleParameter {
    const first = this.token;
    const isKeyword = this.takes('using') || this.takes('processor') || this.takes('namespace');
    const type = isKeyword ? (first.text as 'using' | 'processor' | 'namespace') : this.type();
    if (typeof type !== 'string' && type.kind === 'reference') fail(first, `a ${container} cannot take a reference`);
    if (type === 'processor' && container !== 'graph') fail(first, 'only a graph can take a processor');
    if (type === 'namespace' && container !== 'namespace') fail(first, 'only a namespace can take a namespace');
    if (type === 'using' && container === 'graph')
      fail(first, 'a graph cannot take a type; put it in a namespace that does');
    const at = this.name();
    return { at, name: at.text, type, fallback: this.takes('=') ? this.expression() : undefined };
  }

  private field(type: Expression): Field {
    const at = this.name();
    return { at, name: at.text, type };
  }

  private struct(): Declaration {
    const at = this.name();
    const fields = this.braced(() => {
      const type = this.type();
      return this.ended(this.commaSeparated(() => this.field(type)));
    });
    return { kind: 'struct', at, name: at.text, fields };
  }

  private function(result: Expression | undefined): Declaration {
    const at = this.name();
    const wildcards = result && this.takes('<') ? this.commaSeparated(() => this.name().text) : [];
    if (wildcards.length > 0) this.expect('>');
    const params = this.parenthesised(() => this.field(this.type()));
    if (params.length > MAX_PARAMETERS) fail(at, `a function can have at most ${MAX_PARAMETERS} parameters`);
    this.annotations();
    return { kind: 'function', at, name: at.text, result, wildcards, params, body: this.block() };
  }

  private endpoints(direction: Direction, container: Container): EndpointDeclaration[] {
    return this.oneOrBraced(() => {
      if (container === 'graph' && this.token.kind === 'name' && /^(\.|\[|\(|::)$/.test(this.peek(1).text)) {
        const isFlow = /^(stream|value)$/.test(this.token.text) && this.sees('(', 1);
        if (!isFlow) return this.ended([this.exposed(direction)]);
      }
      if (!/^(stream|value|event)$/.test(this.token.text)) this.expected("'stream', 'value' or 'event'");
      const flow = this.next().text as EndpointKind;
      return this.oneOrBraced(() => this.ended(this.endpointsOfType(direction, flow)));
    });
  }

  private endpointsOfType(direction: Direction, flow: EndpointKind): EndpointDeclaration[] {
    const first = this.token;
    const types = this.sees('(') ? this.parenthesised(() => this.type()) : [this.type()];
    if (types.length === 0) fail(first, 'an endpoint needs a type');
    return this.commaSeparated(() => {
      const at = this.name();
      const size = this.seesAnnotations ? undefined : this.bracketed(() => this.expression());
      return { kind: 'endpoint', at, name: at.text, direction, flow, types, size, annotations: this.annotations() };
    });
  }

  private exposed(direction: Direction): EndpointDeclaration {
    const path = this.postfix();
    if (path.kind !== 'member') return fail(path.at, "expected a processor's endpoint, such as 'filter.frequency'");
    const { at, name } = this.token.kind === 'name' ? this.field(path) : path;
    return { kind: 'exposed', at, name, direction, path, annotations: this.annotations() };
  }

  private bracketed<Item>(item: () => Item): Item | undefined {
    if (!this.takes('[')) return undefined;
    const parsed = item();
    this.expect(']');
    return parsed;
  }

  /** A chain becomes one connection for each of its links. */
  private connections(): Connection[] {
    const interpolation: Token | undefined = this.bracketed(() => this.name());
    const links: Connection[] = [];
    let from = this.commaSeparated(() => this.postfix());
    do {
      const at = this.token;
      this.expect('->');
      if (links.length > 0 && (from.length > 1 || from[0].kind === 'member')) {
        fail(from[0].at, 'the middle of a chain must be one processor, with no endpoint named');
      }
      const delay = this.bracketed(() => this.expression());
      if (delay) this.expect('->');
      const to = this.commaSeparated(() => this.postfix());
      links.push({ kind: 'connection', at, from, to, delay, interpolation });
      from = to;
    } while (this.sees('->'));
    return links;
  }
}

/** The library's files are the same objects at every compile. */
const parsed = new WeakMap<SourceText, Declaration[]>();

export function parse(source: SourceText): Declaration[] {
  const members = parsed.get(source) ?? new Parser(source).file();
  parsed.set(source, members);
  return members;
}
