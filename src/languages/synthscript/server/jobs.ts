// SynthScript on a server: texts from clients, and files that /d_load names.
import type { Form } from '../../../core/compiler/program.ts';
import type { DefBatch } from '../../../core/engine/jobs.ts';
import type { JobContext, JobHandler } from '../../../core/jobs/context.ts';
import { prepareDef } from '../../../core/jobs/prepare-def.ts';
import type { WorldConfig } from '../../../core/memory/layout.ts';
import { encodeMessage } from '../../../core/pieces/messages.ts';
import { messageOf } from '../session/actions.ts';
import { Session } from '../session/session.ts';
import { Script } from '../text/disk.ts';

/** What a text comes to. The messages are to be performed once the defs are in place. */
export interface ScriptResult extends DefBatch {
  readonly messages: readonly Uint8Array[];
}

declare module '../../../core/engine/jobs.ts' {
  interface JobKinds {
    /** `playing` has the def's name for the synth of each MIDI channel, if it has one. */
    readSynthScript: {
      input: { text: Uint8Array | string; playing: (string | undefined)[]; form: Form };
      output: ScriptResult;
    };
  }
}

/** By the configuration, of which each server has its own. */
const sessions = new WeakMap<WorldConfig, Session>();

/** `playing` is left out for a file, of which only the definitions count. */
async function read(
  script: Script,
  context: JobContext,
  playing?: readonly (string | undefined)[],
): Promise<ScriptResult> {
  const { config } = context;
  const session = new Session(sessions.get(config));
  for (const channel of playing ? session.channels.active : []) {
    if (session.channels.programOn(channel)?.algorithm.def.name !== playing?.[channel - 1])
      session.channels.forget(channel);
  }
  const target = {
    sampleRate: config.sampleRate,
    blockSize: config.blockSize,
    isMono: config.outputs === 1,
    takesProbes: true,
  };
  const sections = await session.parse(script, context.platform.storage);
  // What stands before a SYSTEM_RESET would be gone before it was heard.
  const section = sections[sections.length - 1];
  if (playing && sections.length > 1) session.reset();
  session.define(section, target);
  if (playing) session.obey(section.commands);
  const defs = await Promise.all(session.defs.map((def) => prepareDef(def, context)));
  sessions.set(config, session);
  const warnings = session.problems.warnings.map((warning) => `WARNING: ${warning}`);
  return {
    defs,
    problems: [],
    remarks: session.printed.length > 0 ? [...warnings, session.printed.join('\n')] : warnings,
    messages: session.channels.actions.map((action) => encodeMessage(messageOf(action))),
  };
}

/** Its paths are relative to the folder of -P, or else to the server's. */
export const readSynthScript: JobHandler<'readSynthScript'> = ({ text, playing, form }, context) =>
  read(new Script('text', text, context.platform.storage.home), { ...context, form }, playing);

export const loadSynthScript = (file: string, context: JobContext): Promise<ScriptResult> =>
  read(new Script(file, context.platform.storage.read(file)), context);
