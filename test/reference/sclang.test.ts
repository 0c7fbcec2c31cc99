import path from 'node:path';
import { expect, test, vi } from 'vitest';
import { amplitudesOf, expectTone, jackTool, listenUntil, startJack } from '../support/jack.ts';
import { runSclang } from '../support/sclang.ts';
import { readSound, scratchPaths } from '../support/sounds.ts';

const scratch = scratchPaths();

/** sclang knocks until the TCP port opens. On a busy machine its boot takes over 0.7 s, and it then logs in twice. */
const SLOW_BOOT = /connect: Connection refused|notify: already registered/;

async function expectCleanEnd(session) {
  const { code, stdout } = await session.ended;
  const complaints = stdout.split('\n').filter((line) => /error|fail|exception|warning|not found/i.test(line));
  expect(complaints.filter((line) => !SLOW_BOOT.test(line))).toEqual([]);
  expect(stdout).toContain("Server 'test' exited with exit code 0.");
  expect(code).toBe(0);
  return stdout;
}

test('sclang boots us, plays a function and a pattern through JACK, and quits', async () => {
  await startJack();
  const session = await runSclang(
    scratch('play'),
    `x = { SinOsc.ar }.play; s.sync; ~pause.("sine"); x.free;
    x = Pbind(\\freq, Pseq([600, 900], inf), \\dur, 0.3, \\amp, 0.5).play; ~pause.("pattern"); x.stop;`,
  );
  await session.printed(/PAUSED sine/);
  await expectTone(scratch('heard.wav'), 440, 1);
  session.resume();
  await session.printed(/PAUSED pattern/);
  await listenUntil(scratch('heard.wav'), (samples) => {
    const loudest = (frequency: number) => amplitudesOf(samples, frequency).at(-1);
    expect(Math.min(loudest(600), loudest(900))).toBeGreaterThan(0.05);
    expect(loudest(440)).toBeLessThan(0.01);
  });
  session.resume();
  await expectCleanEnd(session);
});

// The one login depends on sclang's 0.7 s, which a busy machine can miss.
test('sclang boots us with eight outputs and one login, and a PanAz goes round them all', { retry: 2 }, async () => {
  await startJack();
  const session = await runSclang(
    scratch('circle'),
    'x = { PanAz.ar(8, DC.ar(0.5), LFSaw.ar(4), orientation: 0) }.play; s.sync; ~pause.("circle"); x.free;',
    { outputs: 8 },
  );
  await session.printed(/PAUSED circle/);
  const ports = Array.from({ length: 8 }, (_, speaker) => `SuperCollider:out_${speaker + 1}`);
  await vi.waitFor(async () => {
    await jackTool('jack_rec', '-f', scratch('circle.wav'), '-d', '1', '-b', '32', ...ports);
    const { samples } = await readSound(scratch('circle.wav'));
    const peaks = [...samples.keys()].filter((at) => samples[at] > 0.49).map((at) => at % 8);
    const visits = peaks.filter((speaker, index) => speaker !== peaks[index - 1]);
    expect(visits.length).toBeGreaterThan(24);
    expect(visits).toEqual(visits.map((_, index) => (visits[0] + index) % 8));
  }, 20_000);
  session.resume();
  expect(await expectCleanEnd(session)).not.toContain('already registered');
});

test.each(['udp', 'tcp'])('a working session over %s posts no error', { timeout: 120_000 }, async (protocol) => {
  await startJack();
  const session = await runSclang(
    scratch(protocol),
    `var done = Semaphore(0), ramp = Array.series(5000, 0, 1 / 8192), file = ~home +/+ "ramp.wav", buffer, bus;
    buffer = Buffer.loadCollection(s, ramp); s.sync;
    buffer.write(file, "wav", "float"); s.sync;
    buffer = Buffer.read(s, file); s.sync;
    buffer.getToFloatArray(timeout: 30, action: { |read| ["ramp", read.as(Array) == ramp].postln; done.signal });
    done.wait;

    bus = Bus.control(s, 2);
    x = { ReplaceOut.kr(bus.index + 1, In.kr(bus.index) * 2) }.play;
    bus.setSynchronous(0.375); s.sync; s.sync;
    ["buses", bus.getnSynchronous(2)].postln;
    x.free;

    Ndef(\\tone, { SinOsc.ar(500, 0, 0.5) ! 2 }).play; s.sync;
    s.volume = 0.5.ampdb; s.sync;
    ~pause.("ndef");
    s.prepareForRecord(~home +/+ "recording.wav", 2); s.sync;
    s.record; 1.5.wait; s.stopRecording; s.sync;
    Ndef(\\tone).clear;
    Pbind(\\degree, Pseq([0, 2, 4]), \\dur, 0.1).play; 0.6.wait;

    Score([
      [0, ['/d_recv', SynthDef(\\nrt, { Out.ar(0, SinOsc.ar(700, 0, 0.25)) }).asBytes]],
      [0, ['/s_new', \\nrt, 1000, 0, 0]]
    ]).recordNRT(~home +/+ "score.osc", ~home +/+ "nrt.wav", nil, 48000, "WAV", "float",
      ServerOptions().numOutputBusChannels_(1), duration: 1, action: { done.signal });
    done.wait;`,
    { protocol },
  );
  await session.printed(/PAUSED ndef/);
  await expectTone(scratch('heard.wav'), 500, 0.25);
  session.resume();
  const stdout = await expectCleanEnd(session);
  expect(stdout).toMatch(/\[ ?ramp, true ?\]/);
  expect(stdout).toMatch(/\[ ?buses, (FloatArray)?\[ ?0.375, 0.75 ?\] ?\]/);

  // The recorder comes after the volume control.
  const { samples } = await readSound(scratch(`${protocol}/recording.wav`));
  const left = samples.filter((_, index) => index % 2 === 0);
  expect(amplitudesOf(left, 500).at(-2)).toBeCloseTo(0.25, 3);
  expect(amplitudesOf((await readSound(scratch(`${protocol}/nrt.wav`))).samples, 700)[0]).toBeCloseTo(0.25, 3);
});

test('the extension for other systems keeps sclang from opening shared memory', async () => {
  const classes = [path.resolve(import.meta.dirname, '../../docs/sclang')];
  const session = await runSclang(scratch('extension'), '["shared", s.hasShmInterface].postln;', { classes });
  const stdout = await expectCleanEnd(session);
  expect(stdout).toMatch(/shared, false/);
  expect(stdout).not.toMatch(/overwrite/i);
});
