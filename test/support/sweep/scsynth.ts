import { execFile, execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { isRelease, RELEASES, type Release } from '../../../src/core/releases.ts';
import type { Batch } from './batch.ts';
import type { Rendering } from './render.ts';
import { floatWav } from './wav.ts';

/** A limit on CPU time catches a hang however loaded the machine is. */
const CPU_SECONDS = 10;
const LAUNCH = `ulimit -c 0; ulimit -t ${CPU_SECONDS}; exec scsynth "$@"`;
const COMMAND_NOT_FOUND = 127;

/** scsynth prints a line as it goes on to each bundle, which dates the errors between. */
function faultsIn(log: string, { score }: Batch): Rendering['faults'] {
  const faults = [];
  let bundle = 0;
  for (const line of log.split('\n')) {
    if (line.startsWith('nextOSCPacket')) bundle++;
    else if (/^(FAILURE IN SERVER|exception in)/.test(line)) faults.push({ frame: score[bundle].frame, message: line });
  }
  return faults;
}

/** The release of the scsynth on the PATH. */
export function installedRelease(): Release {
  const [, name] = /^scsynth (\d+\.\d+)/.exec(execFileSync('scsynth', ['-v'], { encoding: 'utf8' })) ?? [];
  if (isRelease(name)) return name;
  throw new Error(`the scsynth on the PATH is not of release ${RELEASES.join(' or ')}`);
}

/** Renders with the installed scsynth. */
export function renderWithScsynth(batch: Batch): Promise<Rendering> {
  const { settings, folder } = batch;
  const [score, input, output] = ['score.osc', 'in.wav', 'out.raw'].map((name) => path.join(folder, name));
  writeFileSync(score, Buffer.concat(batch.score.map(({ bytes }) => bytes)));
  writeFileSync(input, floatWav(batch.input, batch.inputs, settings.sampleRate));
  // -Z has it write each slot out as it ends, so the output's length tells where a crash came.
  const flags = { o: batch.outputs, i: batch.inputs, z: settings.blockSize, Z: batch.slotStep, D: 0, m: 65536, w: 512 };
  const args = Object.entries(flags).flatMap(([flag, value]) => [`-${flag}`, String(value)]);
  args.push('-N', score, input, output, String(settings.sampleRate), 'raw', 'float');

  return new Promise((resolve, reject) => {
    execFile('sh', ['-c', LAUNCH, 'sh', ...args], { maxBuffer: 1 << 28 }, (error, log, errors) => {
      if (error?.code === COMMAND_NOT_FOUND) return reject(new Error('scsynth is not installed, or not on the PATH'));
      if (!existsSync(output)) return reject(new Error(`scsynth did not start: ${errors}${log}`));
      const bytes = new Uint8Array(readFileSync(output));
      const hung = error?.signal === 'SIGKILL' || error?.signal === 'SIGXCPU';
      resolve({
        output: new Float32Array(bytes.buffer, 0, bytes.length >> 2),
        faults: faultsIn(log, batch),
        stopped: error ? (hung ? 'it hung' : `it crashed (${error.signal ?? error.code})`) : undefined,
      });
    });
  });
}
