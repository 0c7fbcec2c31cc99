/** The library's declarations leave out `mediaDevices`. */
export type WebAudio = typeof import('node-web-audio-api') & { mediaDevices: MediaDevices };

/** It links the system's audio libraries, so it is loaded only when a device is wanted. */
export function loadWebAudio(): Promise<WebAudio> {
  return import('node-web-audio-api') as Promise<unknown> as Promise<WebAudio>;
}

/** The first hides JACK's own server, and the second PipeWire's. */
const NO_JACK = { JACK_DEFAULT_SERVER: 'tssynth-none', PIPEWIRE_NOJACK: '1' };

let hiders = 0;
let usual: readonly (readonly [name: string, value: string | undefined])[] = [];

/**
 * Wherever JACK runs, the library would take it, with two channels, and hide ALSA's devices. It has no option for that.
 * Call this on the program's own thread: Node aborts if one thread deletes a variable while another starts a worker.
 */
export async function withoutJack<Result>(work: () => Promise<Result>): Promise<Result> {
  if (process.platform !== 'linux') return work();
  if (hiders++ === 0) usual = Object.keys(NO_JACK).map((name) => [name, process.env[name]]);
  Object.assign(process.env, NO_JACK);
  try {
    return await work();
  } finally {
    for (const [name, value] of --hiders === 0 ? usual : []) {
      if (value === undefined) delete process.env[name];
      else process.env[name] = value;
    }
  }
}
