import { extensionOf } from '../catalogue.ts';
import { messageOf } from '../engine/errors.ts';
import type { CheckedDef, DefBatch } from '../engine/jobs.ts';
import type { Storage } from '../platform.ts';
import { readSynthDefs } from '../synthdef/read.ts';
import type { SynthDef } from '../synthdef/types.ts';
import { SourceError } from '../text/diagnostics.ts';
import type { JobContext, JobHandler } from './context.ts';
import { prepareDef } from './prepare-def.ts';

const EXTENSION = '.scsyndef';
/** Folders that SuperCollider never looks into. */
const IGNORED_FOLDER = /^(help|ignore|\.svn|\.git|_darcs)$/i;

/** Gathers the defs that are sound, and the problems of the rest. */
class Collector implements DefBatch {
  readonly defs: CheckedDef[] = [];
  readonly problems: string[] = [];
  readonly remarks: string[] = [];

  async addBytes(bytes: Uint8Array, context: JobContext, source = ''): Promise<void> {
    for (const def of readSynthDefs(bytes)) {
      // Live, this thread also serves the sockets.
      if (context.realTime && this.defs.length + this.problems.length > 0) await context.platform.pause();
      try {
        this.defs.push(await prepareDef(def, context));
      } catch (error) {
        const cause = messageOf(error);
        this.problems.push(source + (cause.includes(def.name) ? cause : `${def.name}: ${cause}`));
      }
    }
  }

  async addFiles(
    files: readonly string[],
    context: JobContext,
    { read }: Storage = context.platform.storage,
  ): Promise<this> {
    for (const file of files) {
      try {
        const load = await context.catalogue.defFiles.find(extensionOf(file));
        if (load) this.add(await load(file, context));
        else await this.addBytes(read(file), context, `${file}: `);
      } catch (error) {
        if (!(error instanceof SourceError)) {
          this.problems.push(`${file}: ${messageOf(error)}`);
          continue;
        }
        // A failure is one line, so the excerpts go to the log.
        this.remarks.push(...error.problems);
        this.problems.push(...error.problems.map((problem) => problem.replace(/\n.*/s, '')));
      }
    }
    return this;
  }

  private add({ defs, remarks = [] }: DefBatch): void {
    this.defs.push(...defs);
    this.remarks.push(...remarks);
  }
}

async function defFilesBelow(storage: Storage, folder: string): Promise<string[]> {
  const files = await storage.below(folder, (name) => IGNORED_FOLDER.test(name));
  return files.filter((file) => file.endsWith(EXTENSION));
}

export const receiveDefs: JobHandler<'receiveDefs'> = async ({ bytes, checkOnly, form }, context) => {
  const batch = new Collector();
  await batch.addBytes(bytes, { ...context, realTime: context.realTime && !checkOnly, form });
  return batch;
};

export const loadDefFiles: JobHandler<'loadDefFiles'> = async ({ pattern, form }, context) => {
  // A wildcard only picks synthdef files, unless the pattern itself ends as a language's files do.
  const isSource = context.catalogue.defFiles.names.includes(extensionOf(pattern));
  const files = await context.platform.storage.match(pattern, (file) => isSource || file.endsWith(EXTENSION));
  if (files.length === 0) throw new Error(`no synthdef file matches '${pattern}'`);
  return new Collector().addFiles(files, files.length === 1 ? { ...context, form } : context);
};

export const loadDefDirectory: JobHandler<'loadDefDirectory'> = async ({ path: folder }, context) => {
  const files = await defFilesBelow(context.platform.storage, folder);
  if (files.length === 0) throw new Error(`no synthdef files in '${folder}'`);
  return new Collector().addFiles(files, context);
};

/** In the order in which they are to be defined, so the user's replace ours. They are checked, but not compiled. */
export const loadStartupDefs: JobHandler<'loadStartupDefs'> = async (_input, context) => {
  const batch = new Collector();
  const { folders, storage } = context.platform.installed();
  for (const folder of folders) {
    try {
      await batch.addFiles(await defFilesBelow(storage, folder), { ...context, realTime: false }, storage);
    } catch (error) {
      batch.problems.push(messageOf(error));
    }
  }
  return batch;
};

/** The graphs of the defs that a server loads as it starts. Of two with one name, the later counts. */
export async function installedGraphs(context: JobContext): Promise<SynthDef[]> {
  const { defs } = await loadStartupDefs(null, context);
  return defs.flatMap(({ source }) => (source instanceof Uint8Array ? [] : [source]));
}
