// Most of a quick def is the kernels that it calls, so each is only posted once, and by its id from then on.
import type { CompiledDef, Program } from '../compiler/program.ts';
import type { CheckedDef, JobResult } from '../engine/jobs.ts';

type Posted = Program | string;

/** Changes the kernels of the defs in a result, in a copy. */
function withKernels(result: JobResult, change: (kernel: Posted) => Posted): JobResult {
  const output = 'output' in result ? result.output : undefined;
  if (typeof output !== 'object' || output === null) return result;
  const changed = (compiled: CompiledDef): CompiledDef => {
    const { program } = compiled;
    return { ...compiled, program: { ...program, kernels: program.kernels.map(change) as Program[] } };
  };
  if ('footprint' in output) return { id: result.id, output: changed(output as CompiledDef) };
  if (!('defs' in output)) return result;
  const defs = (output.defs as CheckedDef[]).map((def) =>
    def.compiled ? { ...def, compiled: changed(def.compiled) } : def,
  );
  return { id: result.id, output: { ...output, defs } };
}

export class KernelSender {
  private readonly sent = new Set<string>();

  /** If `post` throws, nothing counts as sent. */
  send(result: JobResult, post: (abridged: JobResult) => void): void {
    const fresh: string[] = [];
    post(
      withKernels(result, (kernel) => {
        const { id } = kernel as Program;
        if (this.sent.has(id)) return id;
        fresh.push(id);
        return kernel;
      }),
    );
    for (const id of fresh) this.sent.add(id);
  }
}

export class KernelReceiver {
  private readonly known = new Map<string, Program>();

  restore(abridged: JobResult): JobResult {
    return withKernels(abridged, (kernel) => {
      if (typeof kernel === 'string') return this.known.get(kernel) as Program;
      this.known.set(kernel.id, kernel);
      return kernel;
    });
  }
}
