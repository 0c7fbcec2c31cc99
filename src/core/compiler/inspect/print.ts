// The intermediate form as text, for people. It copes with broken forms, as the verifier shows them.
import {
  type Address,
  type Callee,
  isFloating,
  isLoad,
  Node,
  type Procedure,
  Region,
  reachedFrom,
  Variable,
} from '../ir.ts';

export interface Line {
  readonly text: string;
  /** What it shows: a node, or a procedure's first or last line. */
  readonly subject?: Node | Procedure;
}

/** Prints the procedures and all that they call. */
export const printProcedures = (roots: readonly Procedure[]): string =>
  linesOf(roots)
    .map(({ text }) => text)
    .join('\n');

export function linesOf(roots: readonly Procedure[]): Line[] {
  const printer = new Printer();
  const procedures = reachedFrom(roots);
  for (const procedure of procedures) printer.nameOf(procedure, 'f');
  for (const procedure of procedures) printer.procedure(procedure);
  return printer.lines;
}

const HAS_OFFSET = new Set(['store', 'loadSample', 'storeSample']);

function numberText({ type, value, ref }: Node): string {
  if (type === 'bool') return String(value !== 0);
  if (type === 'i32') return String(value);
  if (type === 'i64') return `${ref}:i64`;
  const digits = [6, 7, 8, 9].map((count) => Number(value.toPrecision(count)));
  const short = type.startsWith('f32') ? digits.find((each) => Math.fround(each) === value) : undefined;
  return `${Object.is(value, -0) ? '-0' : (short ?? value)}:${type}`;
}

class Printer {
  readonly lines: Line[] = [];
  private readonly names = new Map<string, Map<object, string>>();

  /** Numbered in the order of first mention. */
  nameOf(thing: object, prefix: string): string {
    const names = this.names.get(prefix) ?? new Map<object, string>();
    this.names.set(prefix, names);
    if (!names.has(thing)) names.set(thing, `${prefix}${names.size}`);
    return names.get(thing) as string;
  }

  procedure(procedure: Procedure): void {
    const { params, body, result } = procedure;
    const signature = `(${params.map((type, index) => `p${index}: ${type}`).join(', ')})${result ? `: ${result.type}` : ''}`;
    this.lines.push({ text: `${this.nameOf(procedure, 'f')}${signature} {`, subject: procedure });
    const at = ({ base, offset }: Address): string => `${this.value(base)} + ${offset}`;
    for (const { name, stores, args } of procedure.calls ?? []) {
      for (const { to, from } of stores) {
        this.lines.push({ text: `  [${at(to)}] = ${typeof from === 'number' ? from : `[${at(from)}]`}` });
      }
      this.lines.push({ text: `  call kernel "${name}" ${args.map(at).join(', ')}` });
    }
    this.list(body, '  ');
    this.lines.push({ text: result ? `} gives ${this.value(result)}` : '}', subject: procedure });
  }

  private list(nodes: readonly Node[], indent: string): void {
    for (const node of nodes) {
      const target = node.type === 'void' ? '' : `${this.nameOf(node, '%')}: ${node.type} = `;
      const text = [node.op, ...this.details(node)].filter((part) => part !== '').join(' ');
      const [first, ...others] = node.blocks;
      this.lines.push({ text: `${indent}${target}${text}${first ? ' {' : ''}`, subject: node });
      if (!first) continue;
      this.list(first, `${indent}  `);
      for (const block of others.filter(({ length }) => length > 0)) {
        this.lines.push({ text: `${indent}} else {` });
        this.list(block, `${indent}  `);
      }
      this.lines.push({ text: `${indent}}` });
    }
  }

  private details(node: Node): string[] {
    const { op, value } = node;
    if (op === 'loop' || op === 'block') return [this.nameOf(node, 'L')];
    const args = node.args.map((arg) => this.value(arg));
    if (isLoad(node) || HAS_OFFSET.has(op)) args[0] = `[${args[0]}${value === 0 ? '' : ` + ${value}`}]`;
    if (op === 'lane' || op === 'withLane') args.push(`lane ${value}`);
    if (op === 'select' && value > 0) args.push(`cost ${value}`);
    return [this.reference(node), args.join(', ')];
  }

  private reference({ ref }: Node): string {
    if (ref === undefined || typeof ref === 'string') return ref ?? '';
    if (ref instanceof Variable) return this.variable(ref);
    if (ref instanceof Node) return this.nameOf(ref, 'L');
    // Many regions have the same name.
    if (ref instanceof Region) return this.nameOf(ref, `${JSON.stringify(ref.name)}#`).replace(/#0$/, '');
    if (Array.isArray(ref)) return `<${ref.join(' ')}>`;
    const { target } = ref as Callee;
    if (!target) return JSON.stringify(ref);
    return 'body' in target ? this.nameOf(target, 'f') : `${target.from} ${JSON.stringify(target.name)}`;
  }

  private variable(variable: Variable): string {
    const { offset, base, home } = variable;
    const name = this.nameOf(variable, 'v');
    if (offset === undefined) return name;
    return `${name}@[${base ? this.nameOf(base, 'v') : home ? this.value(home) : 'p0'} + ${offset}]`;
  }

  private value(node: Node): string {
    if (!isFloating(node)) return this.nameOf(node, '%');
    if (node.op === 'const') return numberText(node);
    if (node.op === 'param') return `p${node.value}`;
    return node.ref === undefined ? node.op : `${node.op}(${this.reference(node)})`;
  }
}
