import { MAX_MEMORY_BYTES } from '../../memory/memory.ts';
import { type Callee, type Node, type Procedure, type Type, walk } from '../ir.ts';
import { Bytes } from './bytes.ts';
import { encodeCalls } from './call-list.ts';
import { encodeFunction } from './function.ts';
import { VALUE_TYPES } from './opcodes.ts';

const MAGIC_AND_VERSION = Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0);
const Section = { custom: 0, types: 1, imports: 2, functions: 3, exports: 7, code: 10 } as const;
const Kind = { function: 0, table: 1, memory: 2, global: 3 } as const;
const FUNCTION_NAMES = 1;
const FUNCTION_TYPE = 0x60;
const FUNCTION_REFERENCE = 0x70;
const SHARED_WITH_MAXIMUM = 3;

export interface Import {
  readonly from: 'math' | 'kernel' | 'host';
  readonly name: string;
}

export interface EncodedModule {
  readonly bytes: Uint8Array<ArrayBuffer>;
  /** Besides `env.memory`, `env.constants` and, if it makes indirect calls, `env.functions`. */
  readonly imports: readonly Import[];
  /** The ids of the tables whose addresses it imports, from `table`. */
  readonly tables: readonly string[];
}

function targetOf({ op, ref }: Node): Import | Procedure {
  return op === 'math' ? { from: 'math', name: ref as string } : (ref as Callee).target;
}

/** `name` labels its functions in a profile. */
export function encodeModule(
  name: string,
  procedures: readonly Procedure[],
  exported: Readonly<Record<string, Procedure>>,
  { importsNothing = false }: { readonly importsNothing?: boolean } = {},
): EncodedModule {
  const signatures = new Map<string, { index: number; params: readonly Type[]; result: Type }>();
  const signatureOf = (params: readonly Type[], result: Type): number => {
    const key = `${params} ${result}`;
    const signature = signatures.get(key) ?? { index: signatures.size, params, result };
    signatures.set(key, signature);
    return signature.index;
  };

  const imports: (Import & { signature: number })[] = [];
  const indices = {
    math: new Map<string, number>(),
    kernel: new Map<string, number>(),
    host: new Map<string, number>(),
  };
  const addImport = ({ from, name }: Import, params: readonly Type[], result: Type): void =>
    void indices[from].set(name, imports.push({ from, name, signature: signatureOf(params, result) }) - 1);
  let needsTable = false;
  for (const { body, calls = [] } of procedures) {
    for (const { name, args } of calls) {
      if (!indices.kernel.has(name))
        addImport(
          { from: 'kernel', name },
          args.map(({ base }) => base.type),
          'void',
        );
    }
    walk(body, (node) => {
      needsTable ||= node.op === 'callIndirect';
      const target = (node.op === 'math' || node.op === 'call') && targetOf(node);
      if (!target || 'body' in target || indices[target.from].has(target.name)) return;
      addImport(
        target,
        node.args.map(({ type }) => type),
        node.type,
      );
    });
  }

  const procedureIndices = new Map(procedures.map((procedure, index) => [procedure, imports.length + index]));
  const functionOf = (call: Node): number => {
    const target = targetOf(call);
    return ('body' in target ? procedureIndices.get(target) : indices[target.from].get(target.name)) as number;
  };
  const tables: string[] = [];
  // The address of the constants is global 0.
  const globalOf = (id: string): number => tables.indexOf(id) + 1 || tables.push(id);
  const bodies = procedures.map((procedure) =>
    procedure.calls
      ? encodeCalls(procedure.calls, (name) => indices.kernel.get(name) as number)
      : encodeFunction(procedure, { functionOf, globalOf, signatureOf }),
  );
  const declared = procedures.map(({ params, result }) => signatureOf(params, result?.type ?? 'void'));

  const module = new Bytes().append(MAGIC_AND_VERSION);
  const section = (id: number, write: (bytes: Bytes) => unknown): void => {
    const bytes = new Bytes();
    write(bytes);
    module.byte(id).sized(bytes.contents);
  };
  section(Section.types, (bytes) =>
    bytes.list([...signatures.values()], ({ params, result }) => {
      const writeType = (type: Type): Bytes => bytes.byte(VALUE_TYPES[type]);
      bytes.byte(FUNCTION_TYPE).list(params, writeType);
      bytes.list(result === 'void' ? [] : [result], writeType);
    }),
  );
  section(Section.imports, (bytes) => {
    if (importsNothing) return void bytes.unsigned(0);
    const fromEnv = (name: string, kind: number): Bytes => bytes.name('env').name(name).byte(kind);
    bytes.unsigned(imports.length + tables.length + (needsTable ? 3 : 2));
    fromEnv('memory', Kind.memory).byte(SHARED_WITH_MAXIMUM).byte(1);
    bytes.unsigned(MAX_MEMORY_BYTES / 2 ** 16);
    fromEnv('constants', Kind.global).byte(VALUE_TYPES.i32).byte(0);
    for (const id of tables) bytes.name('table').name(id).byte(Kind.global).byte(VALUE_TYPES.i32).byte(0);
    if (needsTable) fromEnv('functions', Kind.table).byte(FUNCTION_REFERENCE).byte(0).byte(0);
    for (const { from, name, signature } of imports) {
      bytes.name(from).name(name).byte(Kind.function).unsigned(signature);
    }
  });
  section(Section.functions, (bytes) => bytes.list(declared, (signature) => bytes.unsigned(signature)));
  section(Section.exports, (bytes) =>
    bytes.list(Object.entries(exported), ([name, procedure]) => {
      bytes.name(name).byte(Kind.function);
      bytes.unsigned(procedureIndices.get(procedure) as number);
    }),
  );
  section(Section.code, (bytes) => bytes.list(bodies, (body) => bytes.sized(body)));
  section(Section.custom, (bytes) => {
    const [names, label] = [new Bytes(), name.replace(/[^ -~]/g, '?').slice(0, 64)];
    names.list([...procedureIndices.values()], (index) => names.unsigned(index).name(label));
    bytes.name('name').byte(FUNCTION_NAMES).sized(names.contents);
  });
  return { bytes: module.contents, imports, tables };
}
