// The commands that stand outside all patches.
import { keywords, type Reader } from './reader.ts';
import { Statements } from './statements.ts';
import { type Command, emptyBody } from './syntax.ts';

const ASSIGNMENTS = keywords({ SynthstreamAssignment: true, MidiChannelAssignment: true });
const CHANNEL_COMMANDS = keywords({
  MidiChannelClear: 'clear',
  MidiChannelMute: 'muteChannel',
  MidiChannelUnmute: 'unmuteChannel',
});
const PIN_COMMANDS = keywords({ Probe: 'probe', UnProbe: 'unprobe', Mute: 'mute', UnMute: 'unmute' });

const TRACES = {
  TRACE_GLOBAL_NOTE_ONS: 'noteOn',
  TRACE_GLOBAL_NOTE_OFFS: 'noteOff',
  TRACE_GLOBAL_NOTE_DURS: 'noteDur',
  TRACE_GLOBAL_NOTE_UPDATES: 'noteUpdate',
  TRACE_GLOBAL_NOTE_MUTES: 'mute',
  TRACE_OBJECTS_VERBOSELY: 'objects',
};

const SIMPLE_COMMANDS = keywords<Command>({
  DUMP_TABLES: { kind: 'dumpTables' },
  MEM_USAGE: { kind: 'memoryUsage' },
  ...Object.fromEntries(
    Object.entries(TRACES).flatMap(([word, what]) => [
      [word, { kind: 'trace', what, isOn: true }],
      [`NO_${word}`, { kind: 'trace', what, isOn: false }],
    ]),
  ),
});

export function atCommand(reader: Reader): boolean {
  if (reader.peek().kind === 'int') return reader.at(':', 1);
  return [ASSIGNMENTS, CHANNEL_COMMANDS, SIMPLE_COMMANDS].some((table) => reader.keyword<unknown>(table));
}

/** `1:Probe(osc, out)`, or `1:osc([freq=440])`. */
function parseUpdate(reader: Reader): Command {
  const channel = reader.take();
  reader.expect(':');
  const kind = reader.at('[', 2) ? undefined : reader.keyword(PIN_COMMANDS);
  const word = reader.expectPath("an instance's name, Probe, UnProbe, Mute or UnMute");
  reader.expect('(');
  let command: Command;
  if (!kind) {
    const body = emptyBody();
    command = { kind: 'update', channel, body, target: word, state: new Statements(reader, body).state() };
  } else if (kind === 'unprobe') command = { kind, channel };
  else if (kind === 'unmute' && reader.at(')')) command = { kind: 'unmuteAll', channel };
  else {
    const target = reader.expectPath("an instance's name");
    reader.expect(',');
    command = { kind, channel, target, pin: reader.expectKind("a pin's name", 'name') };
  }
  reader.expect(')');
  return command;
}

/** Up to its semicolon. */
export function parseCommand(reader: Reader): Command {
  if (reader.peek().kind === 'int') return parseUpdate(reader);
  const [simple, kind] = [reader.keyword(SIMPLE_COMMANDS), reader.keyword(CHANNEL_COMMANDS)];
  const at = reader.take();
  if (simple) return simple;
  reader.expect('(');
  if (!kind) {
    return { kind: 'assign', at, parameters: new Statements(reader, emptyBody()).fields(')', "a parameter's name") };
  }
  const channel = reader.expectKind('a MIDI channel', 'int');
  reader.expect(')');
  return { kind, channel };
}
