// The operands and result that suit each operation.
import { MATH_FUNCTIONS, type MathFunction } from '../../maths/library.ts';
import { type Callee, isLoad, type Node, type Op, Region, type Type, Variable } from '../ir.ts';
import { OPCODES, VALUE_TYPES } from '../wasm/opcodes.ts';

/** The result's type, and then each operand's. */
type Signature = readonly Type[];

const isVector = (type: Type): boolean => type === 'f32x4' || type === 'i32x4' || type === 'f64x2';
const LANES: Partial<Record<Type, Type>> = { i32x4: 'i32', f32x4: 'f32', f64x2: 'f64' };
const VECTORS: Partial<Record<Type, Type>> = { i32: 'i32x4', bool: 'i32x4', f32: 'f32x4', f64: 'f64x2' };
const SAME_BITS: Partial<Record<Type, Type>> = { i32: 'f32', bool: 'f32', f32: 'i32', i64: 'i32' };

/** What the node's types should be, given its first operand's. A string says why there are no such types. */
function signatureOf(node: Node): Signature | string {
  const { op, type, args, ref } = node;
  const first = args[0]?.type ?? 'void';
  const scalarOr = (scalar: Type, vector: Type): Type => (isVector(first) ? vector : scalar);
  switch (op) {
    case 'const':
      return [type];
    case 'get':
    case 'set':
      if (!(ref instanceof Variable)) return 'it names no variable';
      return op === 'get' ? [ref.type] : ['void', ref.type];
    case 'load':
    case 'loadSample':
      return [type, 'i32'];
    case 'store':
    case 'storeSample':
      return ['void', 'i32', args[1]?.type ?? 'f32'];
    case 'loadLane':
    case 'loadPair':
      if (!isVector(type)) return 'it gives no vector';
      if (args.length === 3 && args[2].op !== 'const') return 'its lane is not a constant';
      return args.length === 1 ? [type, 'i32'] : [type, 'i32', type, 'i32'];
    case 'call':
      return (ref as Callee | undefined)?.target
        ? [(ref as Callee).result, ...(ref as Callee).params]
        : 'it has no callee';
    case 'callIndirect':
    case 'moveBytes':
    case 'fillBytes':
      return ['void', 'i32', 'i32', 'i32'];
    case 'if':
      return ['void', 'bool'];
    case 'loop':
    case 'block':
    case 'samples':
    case 'break':
    case 'trap':
      return ['void'];
    case 'counter':
      return ['i32', 'i32', 'i32'];
    case 'stride':
      return ref === 'add' || ref === 'mul' ? Array(6).fill(type) : 'it neither adds nor multiplies';
    case 'copy':
      return [first, first];
    case 'select':
      return [type, type, type, 'bool'];
    case 'math':
      if (!MATH_FUNCTIONS.includes(ref as MathFunction)) return 'it names no function of the maths library';
      return [type, ...args.map((arg) => (arg.type === 'f32' ? 'f32' : 'f64'))];
    case 'shuffle':
      if (!Array.isArray(ref) || ref.length !== 4 || ref.some((lane) => !(lane >= 0 && lane < 8))) {
        return 'it does not pick four of eight lanes';
      }
      return isVector(type) ? [type, type, type] : 'it gives no vector';
    case 'cast':
      if (isVector(first)) return isVector(type) ? [type, first] : 'it gives no vector';
  }
  if (OPCODES[first][op] === undefined) return `there is no ${op} for ${first}`;
  switch (op) {
    case 'cast':
      return [SAME_BITS[first] as Type, first];
    case 'eq':
    case 'ne':
    case 'lt':
    case 'le':
    case 'gt':
    case 'ge':
    case 'ltUnsigned':
      return [scalarOr('bool', type), first, first];
    case 'toI32':
      return [scalarOr('i32', 'i32x4'), first];
    case 'toI64':
      return ['i64', first];
    case 'toF32':
      return [scalarOr('f32', 'f32x4'), first];
    case 'toF64':
    case 'unsignedToF64':
      return [scalarOr('f64', 'f64x2'), first];
    case 'shl':
    case 'shr':
    case 'shrUnsigned':
      return [first, first, scalarOr(first, 'i32')];
    case 'splat':
      return [VECTORS[first] as Type, first];
    case 'lane':
    case 'withLane':
      if (!(node.value >= 0 && node.value < (first === 'f64x2' ? 2 : 4))) return `there is no lane ${node.value}`;
      return op === 'lane' ? [LANES[first] as Type, first] : [first, first, LANES[first] as Type];
    case 'anyLane':
    case 'allLanes':
      return ['bool', first];
    case 'blend':
      return [type, first, first, first];
    default:
      return UNARY.has(op) ? [first, first] : [first, first, first];
  }
}

const UNARY = new Set<Op>([
  'neg',
  'abs',
  'sqrt',
  'floor',
  'ceil',
  'trunc',
  'nearest',
  'not',
  'leadingZeros',
  'trailingZeros',
]);

/** These only move a vector's bits, so its lanes' type does not matter. */
const BITWISE = new Set<Op>(['and', 'or', 'xor', 'andNot', 'not', 'blend', 'shuffle']);

const isInteger = (type: Type): boolean => type === 'i32' || type === 'bool';

/** A boolean is the integer 0 or 1. */
function suits(op: Op, given: Type, wanted: Type): boolean {
  if (given === wanted || (isInteger(given) && isInteger(wanted))) return true;
  return BITWISE.has(op) && isVector(given) && isVector(wanted);
}

function problemWithAccess({ op, type, args, value, ref }: Node): string | undefined {
  const isStore = op === 'store' || op === 'storeSample';
  if (!(ref instanceof Region)) return 'it names no region';
  if (isStore && ref.kind === 'constant') return 'it writes to a constant region';
  if (!(Number.isInteger(value) && value >= 0 && value < 2 ** 32)) return 'its offset is not an unsigned integer';
  return (isStore ? args[1].type : type) === 'void' ? 'it moves no value' : undefined;
}

function problemWithCallee({ target, params, result }: Callee): string | undefined {
  if (!('body' in target)) return undefined;
  const [said, real] = [
    [result, ...params],
    [target.result?.type ?? 'void', ...target.params],
  ];
  const isSame = said.length === real.length && said.every((type, at) => VALUE_TYPES[type] === VALUE_TYPES[real[at]]);
  return isSame ? undefined : `it calls ${describe(real)} as ${describe(said)}`;
}

const describe = ([result, ...operands]: Signature): string => `(${operands.join(', ')}): ${result}`;

export function problemWithTypes(node: Node): string | undefined {
  const { op, type, args } = node;
  const wanted = signatureOf(node);
  if (typeof wanted === 'string') return wanted;
  let isRight = args.length === wanted.length - 1 && suits(op, type, wanted[0]);
  for (let index = 0; isRight && index < args.length; index++) isRight = suits(op, args[index].type, wanted[index + 1]);
  if (!isRight) return `it is ${describe([type, ...args.map((arg) => arg.type)])}, and should be ${describe(wanted)}`;
  if (op === 'call') return problemWithCallee(node.ref as Callee);
  const isAccess = isLoad(node) || op === 'store' || op === 'loadSample' || op === 'storeSample';
  return isAccess ? problemWithAccess(node) : undefined;
}
