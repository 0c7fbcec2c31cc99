import { setImmediate, setTimeout as sleep } from 'node:timers/promises';
import { ffi, type Native } from '../../ffi.ts';
import { THIS_THREAD } from '../../threads/linux-scheduler.ts';
import { renderInRealTime } from '../../threads/priority.ts';
import { CycleBlocks } from './blocks.ts';
import { isJack2 } from './farewell.ts';
import { behindGate } from './gate.ts';
import { PortBuffers } from './ports.ts';
import { type SharedJack, Stage } from './shared.ts';

/** A server that has gone sends no cycles, so the wait for them ends after about this many milliseconds. */
const RELEASE_NAPS = 200;

/**
 * Serves a client's cycles on this thread. koffi brings each call from JACK's thread to this one's event loop, and
 * holds JACK's until it returns. So this thread must not block, and never waits inside libjack, where the death of the
 * server would strand it.
 */
export class JackCycles {
  readonly blocks: CycleBlocks;
  /** This thread's real-time priority, or 0. */
  readonly priority: number = 0;
  private readonly shared: SharedJack;
  private readonly inputs: PortBuffers;
  private readonly outputs: PortBuffers;
  private readonly sinceStart: Native<[bigint], number>;
  private readonly frameTime: Native<[bigint], number>;
  private frames = 0;
  private silentCycles = 0;

  /**
   * `serve` takes the cycle's frames, and gives `blocks` what they need. As many cycles as are put in `doze` go by
   * without it, and leave the ports as they are.
   */
  constructor(
    shared: SharedJack,
    blockSize: number,
    clipLevel: number,
    serve: (frames: number) => void,
    doze: Int32Array = new Int32Array(new SharedArrayBuffer(4)),
  ) {
    const { load, register, pointer, proto } = ffi();
    const { library, client, stage } = shared;
    const jack = load(library);
    this.shared = shared;
    this.inputs = new PortBuffers(library, shared.inputPorts);
    this.outputs = new PortBuffers(library, shared.outputPorts);
    this.blocks = new CycleBlocks(this.inputs.views, this.outputs.views, blockSize, clipLevel, () =>
      this.inputs.fetch(this.frames),
    );
    this.sinceStart = jack.func('int32_t jack_frames_since_cycle_start(uintptr_t)');
    this.frameTime = jack.func('int32_t jack_last_frame_time(uintptr_t)');
    if (Atomics.load(stage, 0) !== Stage.opened) return;
    const endsThread = isJack2(library);

    const process = (frames: number): number => {
      if (Atomics.load(doze, 0) > 0 && Atomics.sub(doze, 0, 1) > 0) return 0;
      this.outputs.fetch(frames);
      if (Atomics.load(stage, 0) !== Stage.attached) {
        this.silence();
        this.silentCycles++;
        return endsThread ? 1 : 0;
      }
      this.frames = frames;
      this.blocks.begin(frames);
      serve(frames);
      return 0;
    };
    const callback = register(process, pointer(proto('int', ['uint32_t'])));
    jack.func('int jack_set_process_callback(void *, void *, void *)')(client, behindGate(callback), doze);
    if (jack.func('int jack_is_realtime(void *)')(client)) {
      const priority = jack.func('int jack_client_real_time_priority(void *)')(client);
      this.priority = renderInRealTime([THIS_THREAD], priority);
    }
    Atomics.compareExchange(stage, 0, Stage.opened, Stage.attached);
    Atomics.notify(stage, 0);
    void this.releaseWhenClosing(endsThread ? 0 : 2);
  }

  /** In a cycle: the server's count of frames at its start, which wraps. It includes cycles that we missed. */
  get firstFrame(): number {
    return this.frameTime(this.shared.client);
  }

  /** In a cycle: how many frames ago the server began it. */
  get lateness(): number {
    return Math.max(0, Math.min(this.sinceStart(this.shared.client), this.frames));
  }

  /** Where JACK's thread goes on, the safest moment is just after a cycle that was on time. The first may be late. */
  private async releaseWhenClosing(silentCycles: number): Promise<void> {
    const { stage } = this.shared;
    while (Atomics.load(stage, 0) === Stage.attached) await Atomics.waitAsync(stage, 0, Stage.attached).value;
    // A cycle may be waiting for this thread.
    await setImmediate();
    for (let naps = 0; naps < RELEASE_NAPS && this.silentCycles < silentCycles; naps++) await sleep(1);
    Atomics.store(stage, 0, Stage.released);
  }

  private silence(): void {
    for (const view of this.outputs.views) view.fill(0);
  }
}

/** JACK's calls do not count as work that keeps a thread's event loop going. */
export function keepThreadAlive(): void {
  setInterval(() => {}, 2 ** 30);
}
