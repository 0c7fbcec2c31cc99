// The defs that come with the package.
import { readdirSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

/** synthdefs/ at the top of the package, whether this runs from dist/ or from here. */
export function bundledFolder(): string {
  const here = path.dirname(fileURLToPath(import.meta.url));
  return path.join(here, path.basename(here) === 'files' ? '../../../..' : '..', 'synthdefs');
}

export function bundledNames(): string[] {
  const files = readdirSync(bundledFolder()).map((file) => path.parse(file));
  return files.filter(({ ext }) => ext === '.scsyndef').map(({ name }) => name);
}
