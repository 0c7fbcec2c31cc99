// Prints the intermediate form of a file's synthdefs after each pass, and verifies it.
import { readFileSync } from 'node:fs';
import { printProcedures } from '../src/core/compiler/inspect/print.ts';
import { verify } from '../src/core/compiler/inspect/verify.ts';
import { watchPasses } from '../src/core/compiler/watch.ts';
import { DEFAULT_OPTIONS } from '../src/core/engine/host.ts';
import { readSynthDefs } from '../src/core/synthdef/read.ts';
import { compileDef } from '../test/support/plugins.ts';

const [file, form = 'fused'] = process.argv.slice(2);
if (!file || (form !== 'fused' && form !== 'quick' && form !== 'gang')) {
  console.error('usage: npx tsx tools/run.ts tools/passes.ts FILE.scsyndef [fused|quick|gang]');
  process.exit(2);
}

for (const def of readSynthDefs(readFileSync(file))) {
  let before = '';
  watchPasses((pass, procedures, module = def.name) => {
    // The others are the kernels that it imports.
    if (module === def.name) {
      const text = printProcedures(procedures);
      console.log(`== ${JSON.stringify(def.name)} after ${pass}${text === before ? ': no change' : `\n${text}`}\n`);
      before = text;
    }
    verify(pass, procedures, module);
  });
  compileDef(def, DEFAULT_OPTIONS, form);
}
