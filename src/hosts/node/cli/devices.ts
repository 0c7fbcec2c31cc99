import { escapeControls } from '../../../core/engine/log.ts';
import { listDevices } from '../audio/device.ts';
import { NULL_DEVICE } from '../server/options.ts';
import { silenceNativeNoise } from './native-noise.ts';
import { print, printError } from './terminal.ts';

/** `--list-devices` */
export async function printDevices(): Promise<void> {
  silenceNativeNoise();
  const { inputs, outputs } = await listDevices().catch((error) => {
    printError(error);
    process.exitCode = 1;
    return { inputs: [], outputs: [] };
  });
  for (const [heading, names] of Object.entries({ Outputs: outputs, Inputs: inputs })) {
    print(`${heading}:`);
    for (const name of new Set([...names, NULL_DEVICE])) print(`  ${escapeControls(name)}`);
  }
}
