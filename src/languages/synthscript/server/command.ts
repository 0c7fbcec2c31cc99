// SynthScript text on a running server. docs/synthscript.md describes it.

import { wrongType } from '../../../core/commands/arguments.ts';
import { defineBatch } from '../../../core/commands/defs.ts';
import type { Deferred } from '../../../core/engine/dispatcher.ts';
import type { Engine } from '../../../core/engine/engine.ts';
import { messageOf, TextError } from '../../../core/engine/errors.ts';
import type { Client } from '../../../core/engine/host.ts';
import { job, type Task } from '../../../core/engine/jobs.ts';
import type { OscReader } from '../../../core/osc/reader.ts';
import { channelNode, MIDI_CHANNELS } from '../channel-nodes.ts';
import type { ScriptResult } from './jobs.ts';

function* read(engine: Engine, text: Uint8Array | string): Task<ScriptResult> {
  const playing = Array.from(
    { length: MIDI_CHANNELS },
    (_, index) => engine.tree.get(channelNode(index + 1))?.def?.name,
  );
  try {
    return yield* job('readSynthScript', { text, playing, form: engine.forms.firstForm });
  } catch (error) {
    throw new TextError(messageOf(error));
  }
}

function* perform(engine: Engine, text: Uint8Array | string, client: Client): Task {
  const result = yield* read(engine, text);
  yield* defineBatch(engine, result);
  for (const bytes of result.messages)
    engine.dispatcher.receive({ bytes, start: 0, end: bytes.length, client, depth: 1 });
}

export function receiveText(engine: Engine, args: OscReader, client: Client): Deferred {
  const text = args.atString ? args.string() : args.blob();
  if (text === undefined) throw wrongType('SynthScript text, as a string or a blob');
  return { work: perform(engine, text, client), completion: args.blob() };
}
