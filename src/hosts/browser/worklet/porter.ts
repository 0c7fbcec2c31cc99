// Without isolation headers, a worker cannot reach the engine's memory. So a job gets copies of its buffers, and what it has
// filled is copied back. A long sound would take many quanta to copy, so that is done a slice at a time.
import type { BufferView } from '../../../core/engine/buffer-jobs.ts';
import type { Job, JobRequest, JobResult } from '../../../core/engine/jobs.ts';
import { moving } from '../peer.ts';

/** About a tenth of a millisecond's work. */
const SLICE_SAMPLES = 1 << 16;
/** These overwrite all their samples, so they need no copy of what was there. */
const OVERWRITERS: ReadonlySet<string> = new Set(['zeroSamples', 'copySamples', 'readSound']);

type Copy = readonly [from: Float32Array, to: Float32Array];
type Errand = Generator<void, void, void>;

/** What any job's input may have. */
interface Input {
  readonly samples?: unknown;
  readonly source?: Partial<BufferView>;
  readonly file?: number;
}

const isInEngine = (value: unknown): value is Float32Array =>
  value instanceof Float32Array && !(value.buffer instanceof ArrayBuffer);

const inputOf = ({ input }: JobRequest): Input => (input ?? {}) as Input;

/** The request with arrays of its own. It lists their buffers in `made`, and in `copies` how to fill them. */
function detached<Request extends JobRequest>(request: Request, made: ArrayBuffer[], copies: Copy[]): Request {
  function standIn(view: Float32Array, isRead: boolean): Float32Array {
    const array = new Float32Array(view.length);
    made.push(array.buffer);
    if (isRead) copies.push([view, array]);
    return array;
  }
  if (request.kind === 'severalBufferJobs') {
    return { ...request, input: (request.input as JobRequest[]).map((each) => detached(each, made, copies)) };
  }
  const input = inputOf(request);
  const { samples, source } = input;
  if (!isInEngine(samples)) return request;
  const own = {
    samples: standIn(samples, !OVERWRITERS.has(request.kind)),
    ...(isInEngine(source?.samples) && { source: { ...source, samples: standIn(source.samples, true) } }),
  };
  return { ...request, input: { ...input, ...own } };
}

function copiesBack(request: JobRequest, result: JobResult): Copy[] {
  if (!('output' in result)) return [];
  if (request.kind === 'severalBufferJobs') {
    return (result.output as JobResult[]).flatMap((each, index) =>
      copiesBack((request.input as JobRequest[])[index], each),
    );
  }
  const [filled, { samples }] = [(result.output as Input | undefined)?.samples, inputOf(request)];
  return filled instanceof Float32Array && isInEngine(samples) ? [[filled, samples]] : [];
}

function* copying(copies: readonly Copy[]): Errand {
  let count = 0;
  for (const [from, to] of copies) {
    for (let at = 0; at < from.length; at += SLICE_SAMPLES) {
      if (count >= SLICE_SAMPLES) yield;
      const slice = from.subarray(at, at + SLICE_SAMPLES);
      to.set(slice, at);
      count = (count % SLICE_SAMPLES) + slice.length;
    }
  }
}

export class Porter {
  private readonly post: (job: Job) => void;
  private readonly finish: (result: JobResult) => void;
  private readonly errands = new Set<Errand>();
  /** As the engine gave them, in order. */
  private readonly unposted: Job[] = [];
  private readonly posted = new Map<number, Job>();

  constructor(post: Porter['post'], finish: Porter['finish']) {
    this.post = post;
    this.finish = finish;
  }

  get isIdle(): boolean {
    return this.errands.size === 0;
  }

  send(job: Job): void {
    this.begin(this.sending(job));
  }

  receive(result: JobResult): void {
    this.begin(this.receiving(result));
  }

  /** Copies a slice for each job that waits. */
  advance(): void {
    if (this.isIdle) return;
    for (const errand of [...this.errands]) if (errand.next().done) this.errands.delete(errand);
  }

  private begin(errand: Errand): void {
    if (!errand.next().done) this.errands.add(errand);
  }

  private *sending(job: Job): Errand {
    const [made, copies]: [ArrayBuffer[], Copy[]] = [[], []];
    const { unposted } = this;
    let own: Job;
    try {
      own = detached(job, made, copies);
    } catch {
      yield;
      return this.finish({ id: job.id, error: 'there is no memory for a copy of the buffer' });
    }
    unposted.push(job);
    yield* copying(copies);
    // Only the jobs on one file have to keep their order.
    const { file } = inputOf(job);
    while (file !== undefined && unposted.find((each) => inputOf(each).file === file) !== job) yield;
    unposted.splice(unposted.indexOf(job), 1);
    this.posted.set(job.id, job);
    this.post(moving(own, made));
  }

  private *receiving(result: JobResult): Errand {
    const job = this.posted.get(result.id);
    this.posted.delete(result.id);
    if (job) yield* copying(copiesBack(job, result));
    this.finish(result);
  }
}
