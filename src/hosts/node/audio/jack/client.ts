import { constants } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { inBackground } from '../../ffi.ts';
import { urgently } from '../../threads/priority.ts';
import { createBell, waitForBell } from '../bell.ts';
import { Farewell } from './farewell.ts';
import { AUDIO_TYPE, type JackLibrary, loadJack, OpenOption, PortFlag } from './library.ts';
import { type JackName, peersOf } from './names.ts';
import { type SharedJack, Stage } from './shared.ts';
import { countOf, createTally, tallyCallback } from './tally.ts';

const NAP_MS = 2;
/** They last longer than two of the longest periods. */
const FAREWELL_NAPS = 350;

/** A client of a JACK server, managed from the main thread. Another thread serves its cycles. */
export class JackClient {
  readonly shared: SharedJack;
  readonly name: string;
  readonly sampleRate: number;
  readonly period: number;
  private readonly jack: JackLibrary;
  private readonly shutdowns = createTally();
  /** Calls in the background, which must end before the client does. */
  private connecting: Promise<unknown> = Promise.resolve();
  private isConnecting = false;
  private isActive = false;
  private closing: Promise<void> | undefined;
  private farewell: Farewell | undefined;

  /** Resolves to undefined if that library has no server running. It never starts one. */
  static async open(library: string, name: JackName, inputs: number, outputs: number): Promise<JackClient | undefined> {
    const jack = loadJack(library);
    const options = OpenOption.noStartServer | (name.server ? OpenOption.serverName : 0);
    const client = await inBackground(jack.open, name.client, options, null, name.server ?? null);
    return client ? new JackClient(library, client, inputs, outputs) : undefined;
  }

  private constructor(library: string, client: bigint, inputs: number, outputs: number) {
    const jack = loadJack(library);
    this.jack = jack;
    this.name = jack.clientName(client);
    this.sampleRate = jack.sampleRate(client);
    this.period = jack.period(client);
    const register = (prefix: string, count: number, flag: number): bigint[] => {
      const ports: bigint[] = [];
      while (ports.length < count) {
        const port = jack.register(client, `${prefix}_${ports.length + 1}`, AUDIO_TYPE, flag, 0);
        if (!port) break;
        ports.push(port);
      }
      return ports;
    };
    // A server that runs out of ports gives them to the outputs first.
    const outputPorts = register('out', outputs, PortFlag.output);
    const inputPorts = register('in', inputs, PortFlag.input);
    const stage = new Int32Array(new SharedArrayBuffer(4));
    const counts = { inputs: inputPorts.length, outputs: outputPorts.length };
    this.shared = { library, client, ...counts, inputPorts, outputPorts, xruns: createTally(), stage };
    jack.onXrun(client, tallyCallback(), this.shared.xruns);
    jack.onShutdown(client, tallyCallback(), this.shutdowns);
    process.once('exit', this.closeAtExit);
  }

  /** Whether the server has ended, or has thrown us out. */
  get hasGone(): boolean {
    return countOf(this.shutdowns) > 0;
  }

  get hasSpeakers(): boolean {
    return this.jack.findPorts(this.shared.client, '', PortFlag.input | PortFlag.physical).length > 0;
  }

  /** Starts the cycles once a thread serves them, and connects the ports. Resolves to what failed, a line each. */
  async start(): Promise<string[]> {
    const { client, stage } = this.shared;
    await Atomics.waitAsync(stage, 0, Stage.opened).value;
    if (this.closing) return [];
    this.isActive = urgently(() => this.jack.activate(client)) === 0;
    if (!this.isActive) return ['JACK would not activate the client.'];
    this.isConnecting = true;
    const connecting = this.connect().finally(() => {
      this.isConnecting = false;
    });
    this.connecting = connecting;
    return connecting;
  }

  /** The thread that serves the cycles must live until this resolves. A client of a frozen server is left open. */
  close(): Promise<void> {
    this.closing ??= this.closeWhenSafe();
    return this.closing;
  }

  private async closeWhenSafe(): Promise<void> {
    await this.connecting;
    for (let naps = 0; naps < FAREWELL_NAPS && !this.mayClose(); naps++) await sleep(NAP_MS);
    process.off('exit', this.closeAtExit);
    if (this.mayClose()) await inBackground(this.jack.close, this.shared.client);
  }

  /** A program that has a server inside may end without closing it. JACK's thread must not outlive ours. */
  private readonly closeAtExit = (): void => {
    const bell = createBell();
    for (let naps = 0; naps < FAREWELL_NAPS && !this.mayClose(); naps++) waitForBell(bell, 0, NAP_MS / 1000);
    if (this.mayClose() && !this.isConnecting) this.jack.close(this.shared.client);
  };

  private mayClose(): boolean {
    this.farewell ??= new Farewell(this.shared, this.isActive, () => this.hasGone);
    return this.farewell.isOver();
  }

  private async connect(): Promise<string[]> {
    const { jack, name } = this;
    const { client, inputPorts, outputPorts } = this.shared;
    const peers = (wish: string | undefined, flag: number, count: number): string[] =>
      peersOf(wish, (pattern, onlyPhysical) =>
        jack.findPorts(client, pattern, flag | (onlyPhysical ? PortFlag.physical : 0)),
      ).slice(0, count);
    const sources = peers(process.env.SC_JACK_DEFAULT_INPUTS, PortFlag.output, inputPorts.length);
    const targets = peers(process.env.SC_JACK_DEFAULT_OUTPUTS, PortFlag.input, outputPorts.length);
    const failures: string[] = [];
    for (const [source, target] of [
      ...sources.map((port, index) => [port, `${name}:in_${index + 1}`]),
      ...targets.map((port, index) => [`${name}:out_${index + 1}`, port]),
    ]) {
      if (!source || !target || this.closing) continue;
      const status = await inBackground(jack.connect, client, source, target);
      if (status !== 0 && status !== constants.errno.EEXIST)
        failures.push(`JACK could not connect ${source} to ${target}.`);
    }
    return failures;
  }
}
