// The .soulpatch file: JSON that describes a patch, and names its sources and data.
import { type Node as JsonNode, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser';
import type { Paths } from '../../core/pieces/piece.ts';
import { Diagnostics, type Place, SourceError } from '../../core/text/diagnostics.ts';
import { withPlainSpaces } from '../../core/text/lookalikes.ts';
import type { SourceText } from '../../core/text/source.ts';
import { utf8Length } from '../../core/text/utf8.ts';

export type { JsonNode };

const ROOT_KEY = 'soulPatchV1';
const TEXT_FIELDS = ['ID', 'version', 'name', 'description', 'category', 'manufacturer', 'icon', 'website', 'URL'];
const FIELDS = [...TEXT_FIELDS, 'isInstrument', 'source', 'externals', 'view'];
/** A def's name has 255 at most, and a piece adds a word to it. */
const MAX_NAME_BYTES = 240;

export interface NamedFile {
  readonly path: string;
  readonly place: Place;
}

export interface Manifest {
  readonly text: SourceText;
  /** The `name` field, or else the file's. */
  readonly name: string;
  /** The fields that only describe the patch. */
  readonly about: Readonly<Record<string, string | boolean>>;
  readonly sources: readonly NamedFile[];
  readonly views: readonly string[];
  /** By qualified name. */
  readonly externals: ReadonlyMap<string, JsonNode>;
  readonly warnings: readonly string[];
}

export function membersOf({ children = [] }: JsonNode): Map<string, JsonNode> {
  return new Map(children.map(({ children: [key, value] = [] }) => [key.value, value]));
}

/** Where a name in the manifest leads. Patches travel between systems, so either slash parts folders. */
export function pathBeside({ name: manifest }: SourceText, name: string, paths: Paths): string {
  return paths.isAbsolute(name) ? name : paths.join(paths.dirname(manifest), name.replaceAll('\\', '/'));
}

function parseJson(source: SourceText): JsonNode {
  const errors: ParseError[] = [];
  let root: JsonNode | undefined;
  try {
    root = parseTree(withPlainSpaces(source.text), errors, { allowTrailingComma: true });
  } catch (error) {
    if (error instanceof RangeError) throw SourceError.at({ source, offset: 0 }, 'the JSON is nested too deeply');
    throw error;
  }
  if (root && errors.length === 0) return root;
  const [{ error, offset }] = errors;
  const cause = printParseErrorCode(error).replace(/(?<=.)[A-Z]/g, ' $&');
  throw SourceError.at({ source, offset }, `this is not valid JSON: ${cause.toLowerCase()}`);
}

export function readManifest(source: SourceText, paths: Paths): Manifest {
  const at = ({ offset }: JsonNode): Place => ({ source, offset });
  const root = parseJson(source);
  const body = root.type === 'object' ? membersOf(root).get(ROOT_KEY) : undefined;
  if (body?.type !== 'object') throw SourceError.at(at(body ?? root), `a patch needs an object named "${ROOT_KEY}"`);

  const diagnostics = new Diagnostics();
  const fields = membersOf(body);
  const about: Record<string, string | boolean> = {};
  for (const [key, node] of fields) {
    const wanted = key === 'isInstrument' ? 'boolean' : 'string';
    if (!FIELDS.includes(key)) diagnostics.warn(at(node.parent as JsonNode), `a patch has no field "${key}"`);
    else if (wanted === 'string' && !TEXT_FIELDS.includes(key)) continue;
    else if (node.type === wanted) about[key] = node.value;
    else if (key === 'version' && node.type === 'number') about[key] = source.text.substr(node.offset, node.length);
    else diagnostics.error(at(node), `"${key}" must be ${wanted === 'string' ? 'a string' : 'true or false'}`);
  }

  const name = String(about.name || paths.parse(source.name).name);
  if (utf8Length(name) > MAX_NAME_BYTES || /\p{Cc}/u.test(name)) {
    const problem = `the name must have at most ${MAX_NAME_BYTES} bytes, and no control characters`;
    diagnostics.error(at(fields.get('name') ?? body), problem);
  }

  const filesIn = (key: string): JsonNode[] => {
    const node = fields.get(key);
    const items = node?.type === 'array' ? (node.children ?? []) : node ? [node] : [];
    const wrong = items.find(({ type }) => type !== 'string');
    if (wrong) diagnostics.error(at(wrong), `"${key}" must be a file's name, or a list of them`);
    return wrong ? [] : items.filter(({ value }) => value !== '');
  };
  const sources = filesIn('source').map((node) => ({ path: pathBeside(source, node.value, paths), place: at(node) }));
  const views = filesIn('view').map(({ value }) => value);
  const externals = fields.get('externals');
  if (externals && externals.type !== 'object') diagnostics.error(at(externals), '"externals" must be an object');
  diagnostics.throwIfFailed();
  if (sources.length === 0) throw SourceError.at(at(fields.get('source') ?? body), 'a patch needs a "source" file');

  return {
    text: source,
    name,
    about,
    sources: [...new Map(sources.map((file) => [file.path, file])).values()],
    views,
    externals: externals ? membersOf(externals) : new Map(),
    warnings: diagnostics.warnings,
  };
}

/** What stands for the manifest of a source file that is played by itself. */
export function bareManifest(text: SourceText, paths: Paths): Manifest {
  const { name } = paths.parse(text.name);
  return { text, name, about: { name }, sources: [], views: [], externals: new Map(), warnings: [] };
}
