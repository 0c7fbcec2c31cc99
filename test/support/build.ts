import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import type { TestProject } from 'vitest/node';
import { portable } from './npm.ts';

/** Tests that start bin/tssynth need dist/ to be current. They share a code cache, which starts empty in each run. */
export default function build(project: TestProject) {
  // Each project inherits this step, and once is enough.
  if (!project.isRootProject()) return undefined;
  project.provide('runsSomeTests', project.globalConfig.testNamePattern !== undefined);
  execFileSync(...portable('npm', ['run', '--silent', 'build']), { stdio: 'inherit' });
  const cache = mkdtempSync(path.join(tmpdir(), 'tssynth-cache-'));
  process.env.TSSYNTH_CACHE = cache;
  // The tester's own UGens stay out of it.
  process.env.TSSYNTH_UGENS = '';
  return () => rmSync(cache, { recursive: true, force: true });
}
