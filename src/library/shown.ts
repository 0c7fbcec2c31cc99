const MOST_ITEMS = 4;
const MOST_CHARACTERS = 80;

function quoted(text: string): string {
  const escaped = JSON.stringify(text.slice(0, MOST_CHARACTERS)).slice(1, -1).replaceAll('\\"', '"');
  return `'${escaped}'${text.length > MOST_CHARACTERS ? '...' : ''}`;
}

const kindOf = (value: object): string => value.constructor?.name || 'Object';

function brief(value: unknown): string {
  if (typeof value === 'string') return quoted(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return value.name ? `[Function: ${value.name}]` : '[Function]';
  if (typeof value === 'object' && value !== null) return `[${kindOf(value)}]`;
  return Object.is(value, -0) ? '-0' : String(value);
}

function listed(open: string, items: readonly string[], count: number, close: string): string {
  return count === 0 ? open + close : `${open} ${items.join(', ')}${count > items.length ? ', ...' : ''} ${close}`;
}

/** Any value in a short line, for an error's message. */
export function shown(value: unknown): string {
  if (typeof value !== 'object' || value === null) return brief(value);
  const kind = kindOf(value);
  const prefix = kind === 'Object' || kind === 'Array' ? '' : `${kind} `;
  if (Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value)) {
    const list = value as unknown[];
    return prefix + listed('[', Array.from(list.slice(0, MOST_ITEMS), brief), list.length, ']');
  }
  const keys = Object.keys(value);
  const fields = keys.slice(0, MOST_ITEMS).map((key) => `${key}: ${brief(Reflect.get(value, key))}`);
  return prefix + listed('{', fields, keys.length, '}');
}
