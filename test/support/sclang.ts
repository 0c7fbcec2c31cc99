import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { JACK_ENV } from './jack.ts';
import { freePort, launch, TSSYNTH, udpClient } from './live.ts';

/**
 * Runs sclang code in a routine, between the boot of tssynth as `s` and its quit. `~pause.(label)` prints the label
 * and waits for `resume`. `home` stands in for the user's home, and is `~home` in the code. `setup` replaces the
 * choice of the server's program.
 */
export async function runSclang(
  home: string,
  code: string,
  { protocol = 'udp', classes = [] as string[], setup = '', outputs = 2 } = {},
) {
  const [serverPort, languagePort] = [await freePort(), await freePort()];
  const script = path.join(home, 'session.scd');
  mkdirSync(home, { recursive: true });
  writeFileSync(
    script,
    `(
    var resumed = Condition();
    OSCFunc({ resumed.unhang }, '/resume');
    ~pause = { |label| ("PAUSED " ++ label).postln; resumed.hang };
    ~home = ${JSON.stringify(home)};
    Server.default = s = Server(\\test, NetAddr("127.0.0.1", ${serverPort}));
    s.options.protocol = \\${protocol};
    s.options.numOutputBusChannels = ${outputs};
    ${setup || `Server.program = "exec " ++ ${JSON.stringify(TSSYNTH)}.shellQuote; Score.program = Server.program;`}
    s.waitForBoot({
      try { ${code} } { |error| error.reportError };
      s.quit;
      while { s.pid.notNil } { 0.05.wait };
      0.exit;
    }, 300, { 1.exit });
    fork { while { s.pid.isNil } { 0.05.wait }; ("PID " ++ s.pid).postln };
    )`,
  );
  const config = path.join(home, 'sclang_conf.yaml');
  writeFileSync(config, JSON.stringify({ includePaths: classes }));
  const folders = { HOME: home, XDG_CONFIG_HOME: home, XDG_DATA_HOME: home };
  const env = { ...JACK_ENV, ...folders, QT_QPA_PLATFORM: 'offscreen', QTWEBENGINE_DISABLE_SANDBOX: '1' };
  const sclang = launch('sclang', ['-l', config, '-u', `${languagePort}`, script], env);
  const language = await udpClient(languagePort);
  // A session that fails must not leave its server behind.
  onTestFinished(({ task }) => {
    if (task.result?.state !== 'fail') return;
    const { stdout } = sclang.text;
    console.log(stdout);
    const pid = /^PID (\d+)/m.exec(stdout)?.[1];
    if (pid && !stdout.includes('exited with exit code')) process.kill(Number(pid));
  });
  return { ...sclang, resume: () => language.send(['/resume']) };
}
