// Finds names of the `soul::` namespace that were written without it.
import type { Place } from '../../../../core/text/diagnostics.ts';
import { parse } from '../syntax/parser.ts';
import type { Declaration } from '../syntax/tree.ts';
import type { Scope } from './scope.ts';

export function libraryOf(scope: Scope, at: Place): Scope | undefined {
  const meaning = scope.chain().at(-1)?.members.get('soul')?.meaning(at);
  return meaning?.kind === 'module' && meaning.form === 'namespace' ? meaning.specialise(at, []).scope : undefined;
}

function pathsTo(name: string, members: readonly Declaration[]): string[] {
  return members.flatMap((member) => {
    if ('name' in member && member.name === name) return name;
    return member.kind === 'namespace' ? pathsTo(name, member.members).map((path) => `${member.name}::${path}`) : [];
  });
}

/** The end of a message about a name that was not found. */
export function libraryHint({ session }: Scope, name: string): string {
  const paths = new Set(session.request.library.flatMap((source) => pathsTo(name, parse(source))));
  return paths.size > 0 ? `; the library has ${[...paths].slice(0, 3).join(', ')}` : '';
}
