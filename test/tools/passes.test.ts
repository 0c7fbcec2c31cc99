import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { expect, test } from 'vitest';
import { bundleScript } from '../../tools/bundle-script.ts';

const root = path.resolve(import.meta.dirname, '../..');

test("tools/passes.ts prints a def's form after each pass", async () => {
  const script = await bundleScript(path.join(root, 'tools/passes.ts'));
  const text = execFileSync(process.execPath, [script, path.join(root, 'synthdefs/bell.scsyndef')], {
    encoding: 'utf8',
  });
  const [, traced, , , lowered] = text.split(/^== "bell" after /m);
  expect(traced).toMatch(/^tracing\n.*samples \{/s);
  expect(lowered).toMatch(/^lowering loops\n.*loop L\d+ \{/s);
  expect(lowered).not.toContain('samples {');
});
