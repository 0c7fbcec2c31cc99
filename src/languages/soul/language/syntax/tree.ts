// What the parser gives. Types are written as expressions are, and only the checker can tell them apart.
import type { Place } from '../../../../core/text/diagnostics.ts';
import type { Token } from './lexer.ts';

type Located<Shape> = Readonly<Shape & { at: Place }>;

export type NumberType = 'int32' | 'int64' | 'float32' | 'float64' | 'complex32' | 'complex64';

export type Expression = Located<
  // A complex literal is imaginary.
  | { kind: 'number'; type: NumberType; value: number | bigint }
  | { kind: 'bool'; value: boolean }
  | { kind: 'string'; value: string }
  | { kind: 'primitive'; name: string }
  | { kind: 'name'; name: string; qualifier?: Expression }
  | { kind: 'property'; name: string }
  | { kind: 'list'; items: Expression[] }
  | { kind: 'member'; of: Expression; name: string }
  | { kind: 'call'; callee: Expression; args: Expression[] }
  | { kind: 'index'; of: Expression; index?: Expression }
  | { kind: 'range'; of: Expression; from?: Expression; to?: Expression }
  | { kind: 'angled'; of: Expression; size: Expression }
  | { kind: 'const' | 'reference'; of: Expression }
  | { kind: 'unary'; operator: string; of: Expression }
  | { kind: 'step'; operator: string; of: Expression; yields: 'old' | 'new' }
  | { kind: 'binary'; operator: string; left: Expression; right: Expression }
  | { kind: 'ternary'; condition: Expression; yes: Expression; no: Expression }
>;

export type Written<Kind extends Expression['kind']> = Expression & { readonly kind: Kind };

export type Annotation = Located<{ name: string; value?: Expression }>;

export type Variable = Located<{
  kind: 'variable';
  name: string;
  type: Expression | 'let' | 'var';
  value?: Expression;
  isExternal: boolean;
  annotations: Annotation[];
}>;

export type Statement =
  | Variable
  | Located<
      | { kind: 'block'; body: Statement[] }
      | { kind: 'using'; name: string; value: Expression }
      | { kind: 'expression'; value: Expression }
      // `operator` is empty for a plain assignment.
      | { kind: 'assign'; operator: string; target: Expression; value: Expression }
      | { kind: 'if'; isConst: boolean; condition: Expression; yes: Statement; no?: Statement }
      | { kind: 'for'; start: Statement[]; condition?: Expression; next?: Statement; body: Statement }
      | { kind: 'repeat'; count: Expression; body: Statement }
      | { kind: 'each'; variable: Variable; body: Statement }
      | { kind: 'break' | 'continue' }
      | { kind: 'return'; value?: Expression }
    >;

export type Field = Located<{ name: string; type: Expression }>;

export type FunctionDeclaration = Located<{
  kind: 'function';
  name: string;
  /** An event handler has none. */
  result?: Expression;
  wildcards: string[];
  params: Field[];
  body: Statement[];
}>;

export type Direction = 'input' | 'output';
export type EndpointKind = 'stream' | 'value' | 'event';

export type EndpointDeclaration = Located<
  { name: string; direction: Direction; annotations: Annotation[] } & (
    | { kind: 'endpoint'; flow: EndpointKind; types: Expression[]; size?: Expression }
    | { kind: 'exposed'; path: Written<'member'> }
  )
>;

export type Connection = Located<{
  kind: 'connection';
  from: Expression[];
  to: Expression[];
  delay?: Expression;
  interpolation?: Token;
}>;

export type ModuleParameter = Located<{
  name: string;
  type: Expression | 'using' | 'processor' | 'namespace';
  fallback?: Expression;
}>;

export type Module = Located<{
  kind: 'namespace' | 'processor' | 'graph';
  name: string;
  params: ModuleParameter[];
  annotations: Annotation[];
  members: Declaration[];
}>;

export type Declaration =
  | Module
  | Variable
  | FunctionDeclaration
  | EndpointDeclaration
  | Connection
  | Located<
      | { kind: 'struct'; name: string; fields: Field[] }
      | { kind: 'using' | 'alias' | 'node'; name: string; value: Expression }
      | { kind: 'latency' | 'assertion'; value: Expression }
    >;
