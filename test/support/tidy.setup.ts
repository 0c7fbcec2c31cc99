// Test files share a process, so each leaves it as it found it. Vitest itself only takes away their spies.
import { afterAll, vi } from 'vitest';

afterAll(() => {
  vi.useRealTimers().unstubAllEnvs().unstubAllGlobals();
});
