// Records a server's outputs with DiskOut.
import { GraphBuilder } from '../../../core/synthdef/graph.ts';
import type { SynthDef } from '../../../core/synthdef/types.ts';
import { CHANNELS, check, checkOptions, oneOf, TEXT } from '../../checks.ts';
import { encodeSynthDefs } from '../../def-files.ts';
import { QUIETLY, TAIL } from '../backend.ts';
import type { RecordOptions, Take } from '../types.ts';
import type { Venue } from './venue.ts';

/** The disk may stall for half of these, which is over a second. */
const BUFFER_FRAMES = 1 << 17;

function recorder(channels: number): SynthDef {
  const graph = new GraphBuilder();
  const buffer = graph.control('buffer', 0, 'ir');
  graph.add('DiskOut', 'ar', [buffer, ...graph.add('In', 'ar', [0], { outputs: channels })]);
  return graph.build(`tssynth-recorder-${channels}`);
}

export async function record(venue: Venue, file: string, options: RecordOptions): Promise<Take> {
  check("a recording's path", file, TEXT);
  checkOptions(options, { channels: CHANNELS, format: oneOf('int16', 'int24', 'int32', 'float') });
  const { session, host, pools } = venue;
  const { channels = host.own?.outputs ?? 2 } = options;
  const { path, header, sampleFormat } = host.recordingFile(file, options.format);
  await venue.open();
  const [def, id, buffer] = [recorder(channels), venue.nodeId(), pools.take('buffer', 1)];
  const { index } = buffer;
  const letGo = async (): Promise<void> => {
    await session.call(['/b_free', index]);
    pools.giveBack(buffer);
  };
  try {
    await session.call(['/d_recv', encodeSynthDefs(def)]);
    await session.call(['/b_alloc', index, BUFFER_FRAMES, channels]);
    await session.call(['/b_write', index, path, header, sampleFormat, 0, 0, 1]);
    // The effects' group has to be there first, or it would come after the recorder.
    venue.groupOf('effects');
    await session.call(['/s_new', def.name, id, TAIL, 0, 'buffer', index]);
  } catch (error) {
    await letGo().catch(() => {});
    throw error;
  }

  async function finish(): Promise<void> {
    await new Promise<void>((wake) => host.clock.after(host.latency, wake));
    session.sendNow([QUIETLY, ['/n_free', id]]);
    await session.call(['/b_close', index]);
    await letGo();
  }
  let finishing: Promise<void> | undefined;
  return { path, stop: () => (finishing ??= finish()) };
}
