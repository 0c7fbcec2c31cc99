import { Worker } from 'node:worker_threads';
import { messageOf } from '../../../core/engine/errors.ts';
import { escapeControls } from '../../../core/engine/log.ts';
import { PATIENCE_SECONDS, TOO_SLOW, type UserFile } from '../../../ugens/user/file.ts';
import { prepareForThread } from '../threads/prepare.ts';

export interface Request {
  readonly file: string;
  /** The folder's files of UGens. */
  readonly siblings: readonly string[];
}

/** `paths` are those that decided it, whether or not there is a file at each. */
export type Reading = { readonly paths: readonly string[] } & (
  | { readonly file: UserFile }
  | { readonly problem: string }
);

const MAX_HEAP_MB = 1024;

/** The near end of the thread that reads files of UGens. That starts with the first, and again if one has killed it. */
export class Reader {
  private worker: Worker | undefined;

  /** One at a time. It never rejects. */
  read(request: Request): Promise<Reading> {
    const worker = this.worker ?? this.start();
    return new Promise((resolve) => {
      const settle = (reading: Reading): void => {
        clearTimeout(timer);
        worker.off('message', settle).off('error', fail).off('exit', exit);
        resolve(reading);
      };
      const fail = (cause: unknown): void => {
        this.close();
        settle({ problem: escapeControls(`${request.file}: ${messageOf(cause)}`), paths: [request.file] });
      };
      const exit = (): void => fail('it ended its thread; leave out process.exit()');
      const timer = setTimeout(() => fail(TOO_SLOW), 1000 * PATIENCE_SECONDS);
      worker.on('message', settle).on('error', fail).on('exit', exit).postMessage(request);
      worker.unref();
    });
  }

  close(): void {
    void this.worker?.terminate();
    this.worker = undefined;
  }

  private start(): Worker {
    const worker = new Worker(
      new URL('ugen-reader.js', import.meta.url),
      prepareForThread({ maxOldGenerationSizeMb: MAX_HEAP_MB }),
    );
    // A file's timer may fail after the file was read.
    this.worker = worker
      .on('error', () => {})
      .on('exit', () => {
        if (this.worker === worker) this.worker = undefined;
      });
    return worker;
  }
}
