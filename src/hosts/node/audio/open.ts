import { type DeviceRequest, openDevice } from './device.ts';
import type { Audio, OpenDevice } from './device-keeper.ts';
import { FrameRing } from './frame-ring.ts';
import { findJack } from './jack/device.ts';

/** Opens JACK if it runs, and else a device of the audio library. Throws if there is no output. */
export async function openAudio(request: DeviceRequest, beforeLibrary?: () => void): Promise<Audio> {
  const jack = await findJack(request);
  if (jack) return jack;
  beforeLibrary?.();
  return { device: await openThroughLibrary(request), reopen: openThroughLibrary };
}

async function openThroughLibrary(request: DeviceRequest): Promise<OpenDevice> {
  const device = await openDevice(request);
  const ring = new FrameRing(device.ring);
  return {
    sampleRate: device.sampleRate,
    get period() {
      return ring.period;
    },
    outlet: device.ring,
    shortfalls: device.shortfalls,
    start: async () => [],
    check: () => (device.poll() ? 'running' : 'quiet'),
    close: () => device.close(),
  };
}
