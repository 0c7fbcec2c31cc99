/** The library's declarations leave out `mediaDevices`. */
export type WebAudio = typeof import('node-web-audio-api') & { mediaDevices: MediaDevices };

/** It links the system's audio libraries, so it is loaded only when a device is wanted. */
export function loadWebAudio(): Promise<WebAudio> {
  return import('node-web-audio-api') as Promise<unknown> as Promise<WebAudio>;
}

/** The first hides JACK's own server, and the second PipeWire's. */
const NO_JACK = { JACK_DEFAULT_SERVER: 'tssynth-none', PIPEWIRE_NOJACK: '1' };

/** Wherever JACK runs, the library would take it, with two channels, and hide ALSA's devices. It has no option for that. */
export function withoutJack<Result>(work: () => Result): Result {
  if (process.platform !== 'linux') return work();
  const usual = Object.keys(NO_JACK).map((name) => ({ name, value: process.env[name] }));
  Object.assign(process.env, NO_JACK);
  try {
    return work();
  } finally {
    for (const { name, value } of usual) {
      if (value === undefined) delete process.env[name];
      else process.env[name] = value;
    }
  }
}
