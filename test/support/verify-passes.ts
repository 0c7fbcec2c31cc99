// Every def that a test compiles in its own thread is verified after each pass.
import { afterAll, afterEach } from 'vitest';
import { verify } from '../../src/core/compiler/inspect/verify.ts';
import { watchPasses } from '../../src/core/compiler/watch.ts';

// Faults are kept for the test's end, as the engine would answer a throw with a line in its log, or another form.
const faults: unknown[] = [];

watchPasses((pass, procedures, module) => {
  try {
    verify(pass, procedures, module);
  } catch (error) {
    faults.push(error);
  }
});

function throwFirstFault() {
  const [first] = faults.splice(0);
  if (first) throw first;
}

afterEach(throwFirstFault);
afterAll(throwFirstFault);
