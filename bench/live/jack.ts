// A JACK server of the benchmark's own, with no hardware behind it.
import { closeSync, existsSync, fstatSync, openSync, readSync, rmSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { Program, scratch } from '../processes.ts';
import { isInstalled, SAMPLE_RATE } from '../servers.ts';

const PERIOD = 256;
const WAV_HEADER_BYTES = 44;

/** Programs that are started with this environment find that server, and no real device. */
export const JACK_ENV = {
  JACK_DEFAULT_SERVER: `bench${process.pid}`,
  JACK_NO_START_SERVER: '1',
  JACK_NO_AUDIO_RESERVATION: '1',
  PIPEWIRE_REMOTE: 'none',
  ALSA_CONFIG_PATH: '/dev/null',
  SC_JACK_DEFAULT_OUTPUTS: 'system:playback_1,system:playback_2',
};

export const hasJack = ['jackd', 'jack_wait', 'jack_rec'].every(isInstalled);

export async function withJack<Result>(realTime: boolean, work: (jack: Program) => Promise<Result>): Promise<Result> {
  const driver = ['-d', 'dummy', '-m', '-r', `${SAMPLE_RATE}`, '-p', `${PERIOD}`];
  const jack = new Program(['jackd', realTime ? '-R' : '-r', ...driver], JACK_ENV);
  try {
    const code = await new Program(['jack_wait', '-w', '-t', '10'], JACK_ENV).ended;
    if (code !== 0) throw new Error(`JACK did not start: ${jack.output}`);
    return await work(jack);
  } finally {
    await jack.stop();
  }
}

/**
 * Hears what the driver plays on the right channel, through its monitor port. A recorder on the server's own port would
 * wait for a late server, and miss the gap.
 */
export class Recorder {
  private readonly program: Program;
  private readonly fd: number;
  private position = WAV_HEADER_BYTES;

  private constructor(program: Program, fd: number) {
    this.program = program;
    this.fd = fd;
  }

  static async start(): Promise<Recorder> {
    const file = scratch('heard.wav');
    rmSync(file, { force: true });
    const command = ['jack_rec', '-f', file, '-d', '3600', '-b', '32', '-B', '1048576', 'system:monitor_2'];
    // A recorder that is kept waiting hears a gap that was never played. Without the right, `nice` runs it as usual.
    const program = new Program(['nice', '-n', '-15', ...command], JACK_ENV);
    while (!existsSync(file)) {
      if (!program.isRunning) throw new Error(`jack_rec did not start: ${program.output}`);
      await sleep(10);
    }
    return new Recorder(program, openSync(file, 'r'));
  }

  /** The samples since the last call, as 32-bit integers. */
  take(): Int32Array {
    if (!this.program.isRunning) throw new Error(`jack_rec has stopped: ${this.program.output}`);
    const words = new Int32Array(Math.max(0, fstatSync(this.fd).size - this.position) >> 2);
    this.position += readSync(this.fd, words, 0, words.byteLength, this.position);
    return words;
  }

  async stop(): Promise<void> {
    closeSync(this.fd);
    await this.program.stop();
  }
}
