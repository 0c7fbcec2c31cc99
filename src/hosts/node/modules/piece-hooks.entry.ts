// Hooks for Node's loader, on its own thread. They only touch a piece's own files.
import { existsSync, readFileSync } from 'node:fs';
import type { InitializeHook, LoadHook, ResolveHook } from 'node:module';
import type { MessagePort } from 'node:worker_threads';
import { SourceText } from '../../../core/text/source.ts';
import { stripTypes } from '../../../lower/strip-types.ts';
import { isModule, nameOf, VERSION_KEY } from './names.ts';

/** Is told each file's URL before that is read. */
let port: MessagePort;

const versionOf = (url = ''): string | null =>
  url.startsWith('file:') ? new URL(url).searchParams.get(VERSION_KEY) : null;

export const initialize: InitializeHook<MessagePort> = (given) => {
  port = given;
};

/** As in TypeScript, `./a.js` and `./a` can mean `./a.ts`. */
function fileMeant(specifier: string, parent: string | undefined): URL {
  const spellings = [specifier, specifier.replace(/js$/, 'ts'), `${specifier}.ts`, `${specifier}.js`];
  const urls = spellings.map((spelling) => new URL(spelling, parent));
  return urls.find((url) => isModule(url.pathname) && existsSync(url)) ?? urls[0];
}

export const resolve: ResolveHook = (specifier, context, next) => {
  const version = versionOf(context.parentURL);
  if (version === null) return next(specifier, context);
  // So a piece needs no node_modules beside it.
  if (specifier === 'tssynth') return { url: new URL('library.js', import.meta.url).href, shortCircuit: true };
  const url = /^\.\.?\//.test(specifier) ? fileMeant(specifier, context.parentURL) : undefined;
  if (!url || !isModule(url.pathname)) return next(specifier, context);
  url.searchParams.set(VERSION_KEY, version);
  return { url: url.href, shortCircuit: true };
};

export const load: LoadHook = (url, context, next) => {
  if (versionOf(url) === null) return next(url, context);
  port.postMessage(url);
  const source = new SourceText(nameOf(url), readFileSync(new URL(url)));
  // JavaScript is parsed too, since Node's own error for bad syntax has no place.
  const stripped = stripTypes(source);
  return { format: 'module', source: /ts$/i.test(source.name) ? stripped : source.text, shortCircuit: true };
};
