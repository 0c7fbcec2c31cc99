import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { Command } from 'commander';
import { describe, expect, test } from 'vitest';
import packageJson from '../../../../package.json' with { type: 'json' };
import { addFlags } from '../../../../src/hosts/node/cli/flags.ts';
import { bootServer, launch, runTssynth, TSSYNTH } from '../../../support/live.ts';
import { score } from '../../../support/packets.ts';
import { readSound, scratchPaths } from '../../../support/sounds.ts';

const scratch = scratchPaths();

function program() {
  const command = new Command().exitOverride();
  addFlags(command);
  return command;
}

const parse = (line: string) => program().parse(line.split(' ').filter(Boolean), { from: 'user' }).opts();

describe('flags', () => {
  test("have scsynth's defaults", () => {
    expect(parse('')).toMatchObject({
      ...{ B: '127.0.0.1', c: 16384, a: 1024, i: 8, o: 8, z: 64, Z: 0, S: 0, b: 1024, n: 1024, d: 1024 },
      ...{ m: 8192, w: 64, r: 64, D: 1, R: 1, l: 64, V: 0 },
    });
  });

  test('round up to a power of two where scsynth does', () => {
    const flags = parse('-z 100 -Z 300 -b 1026 -l 3 -n 1000 -d 5 -a 1100 -c 1000 -r 3');
    expect(flags).toMatchObject({ z: 128, Z: 512, b: 2048, l: 4, n: 1024, d: 8, a: 1100, c: 1000, r: 3 });
    expect(parse('-Z 0').Z).toBe(0);
  });

  test('take numbers as clients print them', () => {
    expect(parse('-S 44100.0 -m 1e+06 -V -2 -s inf')).toMatchObject({ S: 44100, m: 1e6, V: -2, s: Infinity });
    expect(['0', '0.5', '1.26'].map((level) => parse(`-s ${level}`).s)).toEqual([Infinity, 1, 1.26]);
  });

  test('take one or two names after -H', () => {
    expect(parse('-H one -u 1')).toMatchObject({ H: ['one'], u: 1 });
    expect(parse('-H in out -u 1').H).toEqual(['in', 'out']);
  });

  test('are all in the manual', () => {
    const manual = readFileSync(new URL('../../../../docs/server.md', import.meta.url), 'utf8');
    for (const { short, long } of program().options) expect(manual).toContain(`\`${short ?? long}`);
  });
});

describe('the process', () => {
  test('prints a version that clients can parse', async () => {
    const stdout = `scsynth 3.13.0 compatible: tssynth ${packageJson.version}\n`;
    expect(await runTssynth('-v')).toMatchObject({ code: 0, stdout, stderr: '' });
  });

  test("prints a command's options for help", async () => {
    const stdout = expect.stringMatching(/^Usage: tssynth render .*--plot/s);
    expect(await runTssynth('help', 'render')).toMatchObject({ code: 0, stdout, stderr: '' });
  });

  test.each([
    ['', /-u or -t/],
    ['-x', /unknown option '-x'/],
    ['-u', /-u.*missing/],
    ['rendr demo', /'rendr' is not a command.*render, play, inspect, send/],
    ['-u 0 -H null -D 0 stray', /'stray' is not a command/],
    ['-u 70000', /70000.*0 to 65535/],
    ['-u 0 -z many', /-z.*many/],
    ['-u 0 -H null -a 8', /8 audio buses/],
    ['-u 0 -H a b c', /one name or two/],
    ['-N score _ out.wav', /6 arguments/],
    ['-N score _ out.wav fast WAV int16', /sample rate.*fast/],
    ['-N missing.osc _ out.wav 48000 WAV int16', /missing\.osc/],
  ])('exits with 1 and names the cause for "%s"', async (line, cause) => {
    const { code, stdout, stderr } = await runTssynth(...line.split(' ').filter(Boolean));
    expect({ code, stderr }).toEqual({ code: 1, stderr: '' });
    expect(stdout.split('\n').find((each) => each.startsWith('ERROR: '))).toMatch(cause);
  });

  test.each([
    'sclang: -a 1024 -i 2 -o 2 -R 0 -C 0 -l 1 -s 1.26 -L -U /a:/b -I 01 -O 10',
    'Sonic Pi: -a 1024 -m 131072 -D 0 -R 0 -l 1 -i 16 -o 16 -b 4096 -B 127.0.0.1',
    'SuperDirt: -b 262144 -m 262144 -w 2048 -n 32768',
  ])('boots with the flags of %s', async (line) => {
    const server = await bootServer(line.split(': ')[1].split(' '));
    expect(await (await server.udp()).sync()).toEqual(['/synced', 'i', 1]);
    expect(server.text.stdout).not.toMatch(/^(\*\*\* )?ERROR|^Exception/m);
  });

  test('renders with -N, and binds nothing though -u is given', async () => {
    const { udpPort } = await bootServer();
    writeFileSync(scratch('score.osc'), score([[0.01, [0]]]));
    const render = ['-N', scratch('score.osc'), '_', scratch('out.wav'), '44100', 'WAV', 'float'];
    expect((await runTssynth(...render, '-u', `${udpPort}`, '-o', '3')).code).toBe(0);
    expect(await readSound(scratch('out.wav'))).toMatchObject({ channels: 3, sampleRate: 44100 });
  });

  test('reads the score from standard input', async () => {
    const { child, ended } = launch(TSSYNTH, ['-N', '_', '_', scratch('piped.wav'), '48000', 'WAV', 'int16']);
    child.stdin.end(score([[0.01, [0]]]));
    expect((await ended).code).toBe(0);
    expect(existsSync(scratch('piped.wav'))).toBe(true);
  });

  test('lists devices, with nothing from the audio libraries in between', async () => {
    const { stdout, stderr } = await runTssynth('--list-devices');
    expect(stdout).toMatch(/^(ERROR: .*\n)?Outputs:\n( {2}.*\n)* {2}null\nInputs:\n( {2}.*\n)* {2}null\n$/);
    expect(stderr).toBe('');
  });
});
