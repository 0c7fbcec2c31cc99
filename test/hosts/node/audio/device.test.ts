import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { DeviceKeeper } from '../../../../src/hosts/node/audio/device-keeper.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

function fakeDevice(sampleRate: number) {
  // As with a real one that has gone, closing never ends.
  const close = vi.fn(() => new Promise(() => {}));
  return {
    sampleRate,
    outlet: { sampleRate },
    shortfalls: [],
    start: async () => [],
    check: vi.fn(() => 'running'),
    close,
  };
}

test('a device that stops is replaced by the silent clock, and opened again at the same rate', async () => {
  const [first, wrong, last] = [fakeDevice(44100), fakeDevice(48000), fakeDevice(44100)];
  const host = { open: vi.fn().mockRejectedValue(new Error('gone')), use: vi.fn(), warn: vi.fn() };
  const keeper = new DeviceKeeper(first, { sampleRate: 0 }, host);
  first.check.mockReturnValueOnce('quiet');
  await vi.advanceTimersByTimeAsync(10_000);
  expect(host.use).not.toHaveBeenCalled();

  first.check.mockReturnValue('quiet');
  await vi.advanceTimersByTimeAsync(10_000);
  expect(host.open).toHaveBeenCalledWith({ sampleRate: 44100 });
  host.open.mockResolvedValue(wrong);
  await vi.advanceTimersByTimeAsync(10_000);
  expect(wrong.close).toHaveBeenCalled();
  host.open.mockResolvedValue(last);
  await vi.advanceTimersByTimeAsync(10_000);

  expect(host.use.mock.calls).toEqual([[undefined], [last.outlet]]);
  expect(host.warn.mock.calls.flat()).toEqual(
    [/has stopped/, /48000 Hz.*44100 Hz/, /is back/].map((line) => expect.stringMatching(line)),
  );
  void keeper.close();
  expect([last.close.mock.calls.length, vi.getTimerCount()]).toEqual([1, 0]);
});
