// Node's Windows build under Wine. Both are set up once, in .cache/windows.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, existsSync, mkdirSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { expect, onTestFinished, vi } from 'vitest';

const HOME = path.resolve(import.meta.dirname, '../../.cache/windows');
const NODE = process.env.WINDOWS_NODE ?? path.join(HOME, 'node/node.exe');
const PREFIX = path.join(HOME, 'prefix');
const LINKER = 'x86_64-w64-mingw32-ld';

/** The overrides keep Wine from offering to fetch .NET and a browser. */
const env = { ...process.env, WINEPREFIX: PREFIX, WINEDEBUG: '-all', WINEDLLOVERRIDES: 'mscoree=;mshtml=' };

function need(program: string, source: string) {
  if (spawnSync(program, ['--version']).error) throw new Error(`The Windows tests need ${program}: ${source}`);
}

const run = (program: string, ...args: string[]) => execFileSync(program, args, { env, stdio: 'ignore' });

export function setUpWine() {
  need('wine', "Debian's wine and wine64");
  need('pulseaudio', "Debian's pulseaudio");
  need('parec', "Debian's pulseaudio-utils");
  mkdirSync(HOME, { recursive: true });
  if (!existsSync(NODE)) {
    if (process.env.WINDOWS_NODE) throw new Error(`WINDOWS_NODE names no file: ${NODE}`);
    need('micromamba', "it fetches Node's Windows build, unless WINDOWS_NODE names a node.exe");
    const flags = ['--yes', '--no-deps', '--platform=win-64', '--channel=conda-forge'];
    run('micromamba', 'create', ...flags, `--prefix=${path.dirname(NODE)}`, 'nodejs=22');
  }
  run('winecfg', '-v', 'win10');
  // The audio library takes its random numbers from a library that Wine 8 does not have.
  const random = path.join(PREFIX, 'drive_c/windows/system32/bcryptprimitives.dll');
  if (!existsSync(random)) {
    need(LINKER, "Debian's binutils-mingw-w64-x86-64");
    const forwarder = path.join(HOME, 'random.def');
    writeFileSync(forwarder, 'LIBRARY bcryptprimitives\nEXPORTS ProcessPrng = advapi32.SystemFunction036\n');
    run(LINKER, '--dll', '--entry=0', `--output=${random}`, forwarder);
  }
}

/** Wine's drive Z is the whole file system. */
export const windowsPath = (file: string) => path.win32.join('Z:', file);

/** Starts a script. Its output goes to a file, because Node under Wine cannot write to a pipe of ours. */
export function launchOnWindows(script: string, args: readonly string[], more: NodeJS.ProcessEnv = {}) {
  const folder = mkdtempSync(path.join(tmpdir(), 'tssynth-wine-'));
  const log = path.join(folder, 'output.txt');
  const fd = openSync(log, 'a+');
  const options = { env: { ...env, LC_ALL: 'C.UTF-8', ...more }, stdio: [fd, fd, fd] };
  const child = spawn('wine', [NODE, windowsPath(script), ...args], options);
  closeSync(fd);
  const output = () => readFileSync(log, 'utf8');
  const ended = once(child, 'exit').then(([code]) => ({ code, output: output() }));
  onTestFinished(async () => {
    child.kill('SIGKILL');
    await ended;
    rmSync(folder, { recursive: true });
  });
  async function printed(pattern: RegExp) {
    await vi.waitFor(() => expect(output()).toMatch(pattern), 50_000);
    return pattern.exec(output()) as RegExpExecArray;
  }
  return { ended, printed };
}
