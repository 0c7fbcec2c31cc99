// In one script, esbuild wraps each module that is loaded on demand, and all that it imports, in a function that assigns
// to the module's variables. V8 then takes them to be changeable: it looks up `NodeField.status` at each use, and checks
// each function before it inlines it. This takes the engine's modules out of their wrappers.
import { parse } from '@babel/parser';
import type { CallExpression, Node, ObjectExpression, ObjectMethod, Statement, StringLiteral } from '@babel/types';

const ENGINE = /^src\/core\/(commands|engine|runtime)\//;

interface Wrapper {
  /** Of the function that loads the module. */
  readonly name: string;
  readonly path: string;
  readonly body: readonly Statement[];
}

const calleeOf = (node: Node | null | undefined): string | undefined =>
  node?.type === 'CallExpression' && node.callee.type === 'Identifier' ? node.callee.name : undefined;

const expressionOf = (statement: Statement): Node | undefined =>
  statement.type === 'ExpressionStatement' ? statement.expression : undefined;

function variableSetBy(statement: Statement): string | undefined {
  const expression = expressionOf(statement);
  const isPlain = expression?.type === 'AssignmentExpression' && expression.operator === '=';
  return isPlain && expression.left.type === 'Identifier' ? expression.left.name : undefined;
}

function asWrapper(statement: Statement): Wrapper | undefined {
  const { id, init } = statement.type === 'VariableDeclaration' ? statement.declarations[0] : {};
  if (id?.type !== 'Identifier' || calleeOf(init) !== '__esm') return undefined;
  const { key, body } = ((init as CallExpression).arguments[0] as ObjectExpression).properties[0] as ObjectMethod;
  return { name: id.name, path: (key as StringLiteral).value, body: body.body };
}

export function withEagerCore(script: string): string {
  const statements = parse(script).program.body;
  const wrappers = new Map(statements.flatMap((statement) => asWrapper(statement) ?? []).map((one) => [one.name, one]));
  const importOf = (statement: Statement): Wrapper | undefined => wrappers.get(calleeOf(expressionOf(statement)) ?? '');
  const eager = new Set([...wrappers.values()].filter(({ path }) => ENGINE.test(path)));
  for (const { body } of eager) for (const imported of body.flatMap((one) => importOf(one) ?? [])) eager.add(imported);
  const variables = new Set([...eager].flatMap(({ body }) => body.map(variableSetBy)));

  const textOf = ({ start, end }: Node): string => script.slice(start as number, end as number);
  // What a module imports stands before it in the script, and so has run.
  const unwrapped = ({ name, body }: Wrapper): string[] => [
    `function ${name}(){}`,
    ...body.flatMap((one) => (importOf(one) ? [] : `${variableSetBy(one) ? 'var ' : ''}${textOf(one)};`)),
  ];
  const rewritten = statements.flatMap((statement) => {
    const wrapper = wrappers.get(asWrapper(statement)?.name ?? '');
    if (wrapper && eager.has(wrapper)) return unwrapped(wrapper);
    if (statement.type !== 'VariableDeclaration') return textOf(statement);
    // A variable that is declared twice counts as changeable too.
    const declarations = statement.declarations.map(textOf).filter((text) => !variables.has(text));
    return declarations.length > 0 ? `${statement.kind} ${declarations.join()};` : [];
  });
  return rewritten.join('\n');
}
