import { existsSync } from 'node:fs';
import path from 'node:path';
import { ffi, libc, libcAddress, type Native } from '../../ffi.ts';

/** What the loader finds: JACK's own, or PipeWire's where that is the default, or under `pw-jack`. */
export const SYSTEM_LIBRARY = 'libjack.so.0';

/** Where distributions keep PipeWire's when it is not the default. */
const LIBRARY_FOLDERS = ['/usr/lib/x86_64-linux-gnu', '/usr/lib/aarch64-linux-gnu', '/usr/lib64', '/usr/lib'];

/** The file of PipeWire's libjack, if PipeWire seems to run. */
export function pipeWireLibrary(): string | undefined {
  const { PIPEWIRE_RUNTIME_DIR, XDG_RUNTIME_DIR, PIPEWIRE_REMOTE } = process.env;
  const folder = PIPEWIRE_RUNTIME_DIR ?? XDG_RUNTIME_DIR;
  if (!folder || !existsSync(path.resolve(folder, PIPEWIRE_REMOTE || 'pipewire-0'))) return undefined;
  return LIBRARY_FOLDERS.map((folder) => path.join(folder, 'pipewire-0.3/jack', SYSTEM_LIBRARY)).find(existsSync);
}

export const OpenOption = { noStartServer: 1, serverName: 4 } as const;
export const PortFlag = { input: 1, output: 2, physical: 4 } as const;
export const AUDIO_TYPE = '32 bit float mono audio';

type Pointer = bigint;

/** The calls that manage a client. Those of the cycle are in `ports.ts`. */
export interface JackLibrary {
  readonly open: Native<[name: string, options: number, status: null, server: string | null], Pointer | null>;
  readonly close: Native<[client: Pointer], number>;
  readonly activate: Native<[client: Pointer], number>;
  readonly clientName: Native<[client: Pointer], string>;
  readonly sampleRate: Native<[client: Pointer], number>;
  readonly period: Native<[client: Pointer], number>;
  readonly onXrun: Native<[client: Pointer, callback: Pointer, argument: Int32Array], number>;
  readonly onShutdown: Native<[client: Pointer, callback: Pointer, argument: Int32Array], void>;
  readonly register: Native<[client: Pointer, name: string, type: string, flags: number, size: 0], Pointer | null>;
  readonly connect: Native<[client: Pointer, source: string, target: string], number>;
  /** The names of the audio ports that match a regular expression and have these flags. */
  findPorts(client: Pointer, pattern: string, flags: number): string[];
}

const libraries = new Map<string, JackLibrary>();

/** Throws if the file, or koffi, cannot be loaded. A library stays loaded, as its threads may outlive a client. */
export function loadJack(file: string): JackLibrary {
  const library = libraries.get(file) ?? declare(file);
  libraries.set(file, library);
  return library;
}

function declare(file: string): JackLibrary {
  const { load, decode, sizeof } = ffi();
  const jack = load(file);
  // The library stays when koffi lets go of it, at the end of a thread or of the process.
  libc('void *dlopen(const char *, int)')(file, 1);
  // It would print to stdout and stderr, which clients take for errors. Any function that does nothing will do.
  for (const kind of ['error', 'info']) jack.func(`void jack_set_${kind}_function(void *)`)(libcAddress('getpid'));
  const getPorts = jack.func('void *jack_get_ports(void *, const char *, const char *, unsigned long)');
  const free = jack.func('void jack_free(void *)');
  return {
    open: jack.func('void *jack_client_open(const char *, int, void *, const char *)'),
    close: jack.func('int jack_client_close(void *)'),
    activate: jack.func('int jack_activate(void *)'),
    clientName: jack.func('const char *jack_get_client_name(void *)'),
    sampleRate: jack.func('uint32_t jack_get_sample_rate(void *)'),
    period: jack.func('uint32_t jack_get_buffer_size(void *)'),
    onXrun: jack.func('int jack_set_xrun_callback(void *, void *, void *)'),
    onShutdown: jack.func('void jack_on_shutdown(void *, void *, void *)'),
    register: jack.func('void *jack_port_register(void *, const char *, const char *, unsigned long, unsigned long)'),
    connect: jack.func('int jack_connect(void *, const char *, const char *)'),
    findPorts(client, pattern, flags) {
      const list = getPorts(client, pattern, AUDIO_TYPE, flags);
      if (!list) return [];
      const names: string[] = [];
      for (;;) {
        const name = decode(list, names.length * sizeof('void *'), 'const char *');
        if (name === null) break;
        names.push(name);
      }
      free(list);
      return names;
    },
  };
}
