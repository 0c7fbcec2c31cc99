/** sclang puts PortAudio's name for the driver first. Whichever it is, we reach the device through the system's own. */
const DRIVER = /^(?:Windows WASAPI|Windows DirectSound|Windows WDM-KS|MME|ASIO|Core Audio|ALSA) : /i;

/** MME's and DirectSound's names for the system's default. */
const DEFAULT = /^(?:Microsoft Sound Mapper|Primary Sound (?:Capture )?Driver)/i;

export interface Choice<Device> {
  /** Undefined for the system's default. */
  readonly device?: Device;
  readonly warning?: string;
}

/**
 * The device with exactly this name, or else the first whose name contains it, in any letter case. That also finds
 * MME's names, which are cut to 31 characters.
 */
function match<Device extends { label: string }>(devices: readonly Device[], name: string): Device | undefined {
  return (
    devices.find(({ label }) => label === name) ??
    devices.find(({ label }) => label.toLowerCase().includes(name.toLowerCase()))
  );
}

/** What a name from -H means, among the devices of one direction. */
export function chooseDevice<Device extends { label: string }>(
  devices: readonly Device[],
  direction: 'input' | 'output',
  name: string,
): Choice<Device> {
  const bare = name.replace(DRIVER, '');
  if (bare === '' || DEFAULT.test(bare)) return {};
  if (/^ASIO\b/i.test(name)) {
    // An ASIO driver is often named for its device, as "Focusrite USB ASIO" is for "Speakers (Focusrite USB Audio)".
    const maker = bare.replace(/\bASIO\b|\bDriver\b/gi, '').trim();
    const device = maker ? match(devices, maker) : undefined;
    const instead = device ? `"${device.label}"` : 'the default';
    return { device, warning: `There is no ASIO, so the audio ${direction} is ${instead} (see --list-devices).` };
  }
  const device = match(devices, bare);
  if (device) return { device };
  return { warning: `No audio ${direction} is named "${name}" (see --list-devices); using the default.` };
}
