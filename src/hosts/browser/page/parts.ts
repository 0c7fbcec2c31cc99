// The code of the workers and the worklet comes as texts, which this thread imports and gives URLs of their own.
// Every bundler follows an `import()`, where each has its own ways with workers and none has one with worklets.
// And a worker's script must be of the page's origin, which a CDN's is not.
import { PARTS } from './part-list.ts';

const urls = new Map<string, Promise<string>>();

const urlOfScript = (text: string): string => URL.createObjectURL(new Blob([text], { type: 'text/javascript' }));

async function link(name: string): Promise<string> {
  const { imports, load } = PARTS[name];
  const [{ default: text }, ...imported] = await Promise.all([load(), ...imports.map(locatePart)]);
  const linked = imports.reduce((code, each, index) => code.replaceAll(`"./${each}.js"`, `"${imported[index]}"`), text);
  return urlOfScript(`${linked}\n//# sourceURL=tssynth/${name}.js`);
}

/** The URL of a module. A download that has failed is tried again. */
export function locatePart(name: string): Promise<string> {
  const url = urls.get(name) ?? link(name);
  urls.set(name, url);
  url.catch(() => urls.delete(name));
  return url;
}

export const BLOCKED = "a Content-Security-Policy has to allow blob: and 'wasm-unsafe-eval' in script-src";

export async function addWorklet({ audioWorklet }: BaseAudioContext): Promise<void> {
  await audioWorklet.addModule(await locatePart('worklet')).catch((cause: Error) => {
    throw new Error(`the worklet could not be loaded (${cause.message}); ${BLOCKED}`, { cause });
  });
}

/** Puts a module in the worklet's `parts`. */
export async function addPart({ audioWorklet }: BaseAudioContext, name: string): Promise<void> {
  const [worklet, part] = await Promise.all([locatePart('worklet'), locatePart(name)]);
  const url = urlOfScript(
    `import { parts } from "${worklet}"; import * as part from "${part}"; parts.set("${name}", part);`,
  );
  await audioWorklet.addModule(url).finally(() => URL.revokeObjectURL(url));
}
