// Runs a synth's event network, which is plain TypeScript, from DlaEvents.
import { Area, type Host, hostFunction } from '../../../core/dsp/index.ts';
import type { EventQueue, SynthEvent } from '../../../core/dsp/services.ts';
import { mappingsOffset, SynthField } from '../../../core/memory/layout.ts';
import { descriptors } from '../../../ugens/parts/buffers.ts';
import { Network } from './events/network.ts';
import { Port, type Template, textFromFloats, unpack } from './events/template.ts';
import type { Value } from './events/values.ts';
import { Tables } from './tables.ts';

/** The values of the EXPORTED controls, and then the unit's outputs. */
export const exchange = new Area('the ports of DlaEvents', 0);

const Verbosity = { warning: -1, information: 0 } as const;

const FREE_SELF = 2;

/** An event whose time is within rounding of a block's start belongs to that block. */
const EARLY_SAMPLES = 1e-3;

interface Loaded {
  readonly template: Template;
  readonly objects: readonly Value[];
}

interface Running {
  readonly network: Network;
  readonly controls: Float32Array;
  /** The controls as the network last heard of them. */
  readonly seen: Float32Array;
  blocks: number;
}

const loadedByDef = new WeakMap<object, Loaded>();
const runningByQueue = new WeakMap<EventQueue, Running>();

function load({ memory }: Host, { def }: EventQueue, address: number, textSize: number, sampleCount: number): Loaded {
  let loaded = loadedByDef.get(def);
  if (!loaded) {
    const template: Template = JSON.parse(textFromFloats(memory.floats(address, textSize)));
    loaded = { template, objects: unpack(template.objects, memory.floats(address + 4 * textSize, sampleCount)) };
    loadedByDef.set(def, loaded);
  }
  return loaded;
}

function readEvent({ network, seen }: Running, event: SynthEvent): void {
  if ('control' in event) {
    if (event.control >= seen.length) return;
    seen[event.control] = event.value;
    network.setControl(event.control, event.value);
  } else
    network.obey(
      'midi' in event
        ? { kind: 'midi', bytes: [event.midi >> 16, (event.midi >> 8) & 0xff, event.midi & 0xff] }
        : { ...JSON.parse(event.text), kind: event.command },
    );
}

/** A control that is mapped to a bus, or has a preset's value, changes without an event. */
function readControls({ network, controls, seen }: Running): void {
  for (let index = 0; index < controls.length; index++) {
    if (Object.is(controls[index], seen[index])) continue;
    seen[index] = controls[index];
    network.setControl(index, controls[index]);
  }
}

function report({ services }: Host, synth: number, what: string, error: unknown): void {
  services.log(`ERROR: ${services.defName(synth)}: ${what}: ${(error as Error).message}`, Verbosity.warning);
}

function readEvents(host: Host, synth: number, running: Running, events: readonly SynthEvent[]): void {
  for (const event of events) {
    try {
      readEvent(running, event);
    } catch (error) {
      report(host, synth, 'a message to it is damaged', error);
    }
  }
}

/** Before the start, the controls of /s_new are first values and not moves, and the channel's state is its first. */
const isSetUp = (event: SynthEvent): boolean =>
  'control' in event || ('command' in event && event.command === 'channel');

function advance(host: Host, synth: number, { events }: EventQueue, running: Running): void {
  const { blockSize, sampleRate } = host.config;
  const { network, blocks } = running;
  network.clock.now = Math.max(network.clock.now, (blocks * blockSize) / sampleRate);
  if (events.length > 0) readEvents(host, synth, running, events.splice(0));
  readControls(running);
  network.runUntil(((blocks + 1) * blockSize - EARLY_SAMPLES) / sampleRate);
}

function createRunning(
  host: Host,
  synth: number,
  { template, objects }: Loaded,
  controls: Float32Array,
  ports: Float32Array,
): Running {
  const { services, config, memory } = host;
  const mappings = synth + mappingsOffset(controls.length + 1);
  const seen = controls.map((_, index) => template.exported[index].initial);
  const tables = new Tables(host, synth, Math.min(template.tableCount, template.units.length));
  ports[Port.firstBuffer] = config.buffers;
  const network = new Network(template, objects, ports, {
    sampleRate: config.sampleRate,
    log: (line) => services.log(`${services.defName(synth)}: ${line}`, Verbosity.information),
    warn: (line) => services.log(`WARNING: ${services.defName(synth)}: ${line}`, Verbosity.warning),
    sendMidi: (bytes) => services.sendReply(synth, '/tssynth/midiOut', -1, Float32Array.from(bytes)),
    useTable: (index, numbers) => tables.use(index, numbers),
    showControl(index, value) {
      // A mapped control follows its bus alone.
      if (index >= controls.length || memory.i32[(mappings >>> 2) + index] !== 0) return;
      memory.f32[((synth + SynthField.controls) >>> 2) + index] = value;
      memory.i32[(synth + SynthField.controlsChanged) >>> 2] = 1;
      controls[index] = seen[index] = value;
    },
  });
  return { network, controls, seen, blocks: 0 };
}

/** A def may have come from anywhere, and its template may be damaged. That ends the synth in its next block. */
function giveUp(host: Host, synth: number, queue: EventQueue, error: unknown): void {
  runningByQueue.delete(queue);
  report(host, synth, 'its event nets failed, and the synth is freed', error);
}

export const allocate = hostFunction(
  'allocateAlgorithm',
  ['i32', 'i32', 'i32', 'i32', 'i32', 'i32'],
  'void',
  (host, address, stored, textSize, sampleCount, ports, controlCount, portCount) => {
    const synth = address >>> 0;
    const queue = host.services.queueOf?.(synth);
    if (!queue) return;
    try {
      const loaded = load(host, queue, stored >>> 0, textSize, sampleCount);
      const controls = host.memory.floats(ports, controlCount);
      const running = createRunning(
        host,
        synth,
        loaded,
        controls,
        host.memory.floats(ports + 4 * controlCount, portCount),
      );
      runningByQueue.set(queue, running);
      const { events } = queue;
      const firstEvent = events.findIndex((event) => !isSetUp(event));
      readEvents(host, synth, running, events.splice(0, firstEvent < 0 ? events.length : firstEvent));
      readControls(running);
      running.network.start();
      advance(host, synth, queue, running);
    } catch (error) {
      giveUp(host, synth, queue, error);
    }
  },
  [exchange, descriptors],
  'now',
);

export const runBlock = hostFunction(
  'runAlgorithm',
  [],
  'void',
  (host, address) => {
    const synth = address >>> 0;
    const queue = host.services.queueOf?.(synth);
    const running = queue && runningByQueue.get(queue);
    if (!running) {
      host.services.doneAction(synth, FREE_SELF);
      return;
    }
    try {
      advance(host, synth, queue, running);
      running.blocks++;
    } catch (error) {
      giveUp(host, synth, queue, error);
    }
  },
  [exchange, descriptors],
  'now',
);
