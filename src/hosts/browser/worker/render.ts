// Plays a piece through an engine of this worker's own, as fast as it will go.
import { DEFAULT_OPTIONS } from '../../../core/engine/host.ts';
import { isFailure } from '../../../core/engine/log.ts';
import { installedGraphs } from '../../../core/jobs/defs.ts';
import { programKeeper } from '../../../core/jobs/kept-programs.ts';
import { roomyEngine } from '../../../library/engine-settings.ts';
import { RenderError } from '../../../library/render/errors.ts';
import { openScoreWith } from '../../../library/render/open.ts';
import { HostlessPerformance, type Output } from '../../../library/render/performance.ts';
import { binaryFileOf } from '../../../library/render/score-bytes.ts';
import { readerOf } from '../../../library/render/sound-input.ts';
import { type Plan, toMemory } from '../../../library/render/target.ts';
import { requestOf, shapeOf } from '../../../library/render/wishes.ts';
import type { Sound } from '../../../library/sound.ts';
import type { Log } from '../../../library/stage/host.ts';
import type { RenderOrder } from '../messages.ts';
import { moving } from '../peer.ts';
import { catalogueWith, enginePlatform, jobPlatform } from './platform.ts';
import { storageOf } from './storage.ts';

interface Ready {
  readonly plan: Plan;
  /** It awaits `beforeChunk` after each write. */
  play(output: Output, beforeChunk?: () => Promise<void>): Promise<void>;
}

const TOO_LONG = 'render a shorter stretch';

async function prepare(order: RenderOrder, log: Log): Promise<Ready> {
  const { path, options } = order;
  const { blockSize, compat, seed, loadDefs = true, input: given } = options;
  const storage = storageOf(order);
  const jobs = { platform: await jobPlatform(storage), catalogue: catalogueWith(order.ugens), realTime: false };
  const input = typeof given === 'string' ? await storage.openSound(given) : given && readerOf(given);
  const request = requestOf(options, input, storage, () => installedGraphs({ ...jobs, config: DEFAULT_OPTIONS }));
  const opener = { catalogue: jobs.catalogue, openBinary: (file: string) => binaryFileOf(storage.read(file)) };
  const score = await openScoreWith(opener, path, request);
  const { sampleRate, channels, frames } = shapeOf(score, options, input, log);
  const engine = roomyEngine({ outputs: channels, inputs: input?.channels ?? 0, threads: 1, blockSize, compat });
  const settings = { engine: { ...engine, sampleRate, seed }, loadDefs: loadDefs && score.needsInstalledDefs, frames };
  return {
    plan: { sampleRate, channels, frames, paths: [] },
    async play(output, beforeChunk = async () => {}) {
      const performance = new HostlessPerformance(settings, input, (config) => ({
        platform: enginePlatform(log),
        context: { ...jobs, config },
        keepProgram: programKeeper(jobs.platform.cache),
        beforeChunk,
      }));
      const reader = score.read();
      await reader.read();
      await performance.play(reader, output).finally(() => input?.close());
    },
  };
}

const asMoving = (sound: Sound): Sound =>
  moving(
    sound,
    sound.channelData.map(({ buffer }) => buffer as ArrayBuffer),
  );

export async function render(order: RenderOrder, log: Log): Promise<Sound> {
  const failures: string[] = [];
  const { plan, play } = await prepare(order, (line) => (isFailure(line) ? failures.push(line) : log(line)));
  if (!Number.isFinite(plan.frames)) throw new Error(`'${order.path}' has no end of its own; give it a duration`);
  const target = toMemory(plan, TOO_LONG);
  await play(target);
  if (failures.length > 0) throw new RenderError(failures);
  return asMoving(target.close());
}

export async function stream(order: RenderOrder, log: Log, take: (stretch: Sound) => Promise<void>): Promise<void> {
  const { plan, play } = await prepare(order, log);
  let taken = Promise.resolve();
  function write(samples: Float32Array): void {
    const stretch = toMemory({ ...plan, frames: samples.length / plan.channels }, TOO_LONG);
    stretch.write(samples);
    taken = take(asMoving(stretch.close()));
  }
  await play({ write }, () => taken);
  await taken;
}
