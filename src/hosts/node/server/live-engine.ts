import { setImmediate, setTimeout as sleep } from 'node:timers/promises';
import type { MessagePort } from 'node:worker_threads';
import { createEngine } from '../../../core/commands/index.ts';
import type { Engine } from '../../../core/engine/engine.ts';
import { messageOf } from '../../../core/engine/errors.ts';
import type { Client, EngineHost, Load } from '../../../core/engine/host.ts';
import type { Job, JobResult } from '../../../core/engine/jobs.ts';
import { LoadMeter } from '../../../core/engine/load-meter.ts';
import { Verbosity } from '../../../core/engine/log.ts';
import { renewDefs } from '../../../core/engine/renew-defs.ts';
import { programKeeper } from '../../../core/jobs/kept-programs.ts';
import { SECONDS_TO_1970, TICKS_PER_SECOND } from '../../../core/osc/packet.ts';
import { bellRings, ringBell, ringCount, rouse, waitForBell } from '../audio/bell.ts';
import { DeviceDriver } from '../audio/device-driver.ts';
import type { Outlet } from '../audio/device-keeper.ts';
import { type Driver, SteadyReading, steadyEpoch, steadyNow } from '../audio/driver.ts';
import { keepThreadAlive } from '../audio/jack/cycles.ts';
import { JackDriver } from '../audio/jack/driver.ts';
import { SilentDriver } from '../audio/silent-driver.ts';
import { WallClock } from '../audio/wall-clock.ts';
import { catalogue } from '../catalogue.ts';
import { userCache } from '../code-cache.ts';
import { enginePlatform } from '../engine-platform.ts';
import { helperStarter } from '../threads/helpers.ts';
import { EngineMail } from './engine-mail.ts';
import { type EngineSetup, FromEngine, maxReplyBytes, type News, ToEngine } from './messages.ts';
import { PacketReader, PacketWriter } from './packet-ring.ts';
import { ScorePlayer } from './score/player.ts';
import { BusMirror } from './segment/bus-mirror.ts';
import { memoryOf } from './segment/file.ts';
import { ScopeWriter } from './segment/scope-writer.ts';

/** Packets may take this share of a turn's sound. The rest of a flood waits, so that the sound goes on. */
const PACKET_SHARE = 0.5;
/** Less inside JACK's cycle, which has no sound in hand. There the rest is performed between cycles. */
const CYCLE_PACKET_SHARE = 0.15;
/** Packets are performed in batches of this many, between looks at the clock. */
const PACKET_BATCH = 32;
/** No more packets are performed while this many bytes of replies wait for the main thread. */
const MAX_UNSENT = 16 << 20;

const DROPOUT_REPORT_SECONDS = 1;
/** A change of the time of day is followed within this long. */
const WALL_CHECK_SECONDS = 0.25;
/** By then, all that counts blocks has come to rest, such as the load meter. */
const SECONDS_UNTIL_DOZE = 2;
const NOTHING = new Uint8Array(0);
const encoder = new TextEncoder();

/**
 * Drives the engine in real time. It keeps its thread until the engine quits, and only visits the event loop while a
 * plug-in loads, or to be called by JACK.
 */
export class LiveEngine implements EngineHost {
  readonly maxReplyBytes = maxReplyBytes;
  readonly catalogue = catalogue;
  /** The engine asks for all its own code as it is made, before any sound. */
  readonly keepProgram = programKeeper(userCache);
  readonly platform = enginePlatform(
    (line) => this.log(line),
    helperStarter((line) => this.log(line)),
  );
  scopes: ScopeWriter | undefined;
  private readonly setup: EngineSetup;
  private readonly mail: EngineMail;
  private readonly inbox: PacketReader;
  private readonly outbox: PacketWriter;
  private readonly engine: Engine;
  private readonly player: ScorePlayer | undefined;
  private mirror: BusMirror | undefined;
  private readonly meter = new LoadMeter();
  private readonly wallClock = new WallClock(steadyNow, () => Date.now() / 1000, steadyEpoch);
  /** When the present work began, and the latest time that is known. */
  private readonly began = new SteadyReading();
  private readonly now = new SteadyReading();
  private nextWallCheck = 0;
  private driver!: Driver;
  /** A block of each channel that the driver carries. */
  private input!: Float32Array;
  private output!: Float32Array;
  /** Time at work since the meter was last fed. */
  private busySeconds = 0;
  private formerDropouts = 0;
  private reportedDropouts = 0;
  private nextReport = 0;
  private lastFault = '';
  private tookNews = false;
  /** How many blocks in a row were skipped, with no news from a job. */
  private stillBlocks = 0;
  private readonly blocksUntilDoze: number;
  private quitting = false;

  constructor(setup: EngineSetup, port: MessagePort) {
    this.setup = setup;
    this.mail = new EngineMail(port, setup.bell, setup.options, (news) => this.takeNews(news));
    this.blocksUntilDoze = Math.ceil((SECONDS_UNTIL_DOZE * setup.options.sampleRate) / setup.options.blockSize);
    this.inbox = new PacketReader(setup.inbox);
    this.outbox = new PacketWriter(setup.outbox);
    this.engine = createEngine(setup.options, this);
    this.player = setup.score && new ScorePlayer(this.engine, setup.score, (error) => this.reportFault(error));
  }

  async run(): Promise<void> {
    const { bell } = this.setup;
    keepThreadAlive();
    this.boot();
    while (!this.quitting) {
      const rings = ringCount(bell);
      const hasMore = this.work();
      if (this.driver instanceof JackDriver)
        await (hasMore || this.hasPackets ? setImmediate() : bellRings(bell, rings));
      else if (this.mail.isAwaiting) await setImmediate();
      else if (!hasMore) waitForBell(bell, rings, this.driver.wakeTime - this.now.seconds);
    }
    this.outbox.write(FromEngine.quit, 0, NOTHING);
    for (this.outbox.flush(); this.outbox.backlogSize > 0; this.outbox.flush()) await sleep(1);
  }

  send(client: Client, bytes: Uint8Array, length: number): void {
    this.outbox.write(FromEngine.reply, client, bytes, length);
  }

  private log(line: string): void {
    this.outbox.write(FromEngine.log, 0, encoder.encode(line));
  }

  startJob(job: Job): void {
    this.mail.startJob(job);
  }

  awaitResult(pending: Promise<JobResult>): void {
    this.mail.awaitResult(pending);
  }

  load(): Load {
    const { average, peak } = this.meter;
    const { dropouts } = this;
    return { averageCpu: average, peakCpu: peak, actualSampleRate: 1 / this.driver.secondsPerFrame, dropouts };
  }

  quit(): void {
    this.quitting = true;
  }

  private get dropouts(): number {
    return this.formerDropouts + this.driver.dropouts;
  }

  /** Does what is due, and tells whether there may be more at once. */
  private work(): boolean {
    this.began.take();
    this.mail.take();
    const blocks = this.driver.demand();
    if (blocks > 0 || !this.inbox.empty) this.takeTurn(blocks, PACKET_SHARE);
    const isBehind = this.player?.renderAhead() ?? false;
    this.endWork(blocks);
    return blocks > 0 || isBehind;
  }

  /** JACK waits for this, so all that can wait is left to `work`. */
  private serveCycle(): void {
    this.began.take();
    // Cycles that follow without a pause would keep `work` from its turn.
    if (this.mail.hasRung) this.mail.take();
    const blocks = this.driver.demand();
    this.takeTurn(blocks, CYCLE_PACKET_SHARE);
    this.endWork(blocks);
    if (this.quitting || this.player || this.hasPackets) ringBell(this.setup.bell);
    else if (this.stillBlocks > this.blocksUntilDoze) this.doze(this.driver as JackDriver);
  }

  private doze(driver: JackDriver): void {
    driver.doze();
    // News that came just before that has roused nobody.
    if (!this.inbox.empty || this.mail.hasRung) rouse(this.setup.bell);
  }

  private endWork(blocks: number): void {
    this.outbox.flush();
    this.now.take();
    this.busySeconds += this.now.seconds - this.began.seconds;
    if (blocks > 0) this.account(blocks);
  }

  private boot(): void {
    const { bell, loadDefs } = this.setup;
    if (loadDefs) this.engine.loadStartupDefs();
    while (this.engine.tasks.queued) {
      const rings = ringCount(bell);
      this.mail.take();
      if (this.engine.tasks.queued) waitForBell(bell, rings, Number.POSITIVE_INFINITY);
    }
    this.useDevice(this.setup.device);
    this.outbox.write(FromEngine.ready, 0, NOTHING);
  }

  private useDevice(device: Outlet | undefined): void {
    const { options, silentPeriod, clipLevel, bell } = this.setup;
    const { sampleRate, blockSize } = options;
    this.formerDropouts += this.driver?.dropouts ?? 0;
    if (!device) {
      this.driver = new SilentDriver(sampleRate, blockSize, silentPeriod, steadyNow);
    } else if ('client' in device) {
      this.driver = new JackDriver(device, sampleRate, blockSize, clipLevel, bell, () => this.serveCycle());
    } else {
      this.driver = new DeviceDriver(device, sampleRate, clipLevel, steadyNow);
    }
    this.input = new Float32Array((device?.inputs ?? 0) * blockSize);
    this.output = new Float32Array((device?.outputs ?? 0) * blockSize);
  }

  private useSegment(memory: ArrayBuffer): void {
    this.mirror = new BusMirror(memory, this.engine.buses.controls);
    this.scopes = new ScopeWriter(memory);
  }

  private takeNews(message: News): void {
    this.tookNews = true;
    this.stillBlocks = 0;
    try {
      if (message.type === 'device') this.useDevice(message.device);
      else if (message.type === 'stretch') this.player?.add(message.stretch);
      else if (message.type === 'segment') this.useSegment(memoryOf(message.mapping));
      else if (message.type === 'ugens') renewDefs(this.engine, message.names);
      else this.engine.finishJob(message.result);
    } catch (error) {
      this.reportFault(error);
    }
  }

  /** Small packets wait for a turn with blocks, as nothing that they do can be heard sooner. */
  private takeTurn(blocks: number, packetShare: number): void {
    if (this.began.seconds >= this.nextWallCheck) this.checkWallClock();
    const hasCome = !this.inbox.empty;
    const busy = hasCome || this.tookNews || !this.isStill;
    this.tookNews = false;
    if (busy) this.mirror?.pull();
    if (hasCome) this.performPackets(blocks, packetShare);
    // What was performed between cycles needs the next one.
    if (hasCome && blocks === 0) rouse(this.setup.bell);
    for (let block = 0; block < blocks; block++) {
      if (this.player) this.playBlock(this.player);
      else this.renderBlock();
    }
    if (busy) this.mirror?.push();
  }

  /** While nothing runs and nothing is due, nothing reads or writes a bus. */
  private get isStill(): boolean {
    const { tree, dispatcher, errands } = this.engine;
    return tree.synthCount === 0 && errands.isIdle && !Number.isFinite(dispatcher.scheduler.nextTime);
  }

  private checkWallClock(): void {
    this.wallClock.check();
    this.nextWallCheck = this.began.seconds + WALL_CHECK_SECONDS;
  }

  private get hasPackets(): boolean {
    return !this.inbox.empty && this.takesPackets;
  }

  private get takesPackets(): boolean {
    return this.outbox.backlogSize < MAX_UNSENT;
  }

  private performPackets(blocks: number, share: number): void {
    const { inbox, engine } = this;
    for (let count = 1; this.takesPackets; count++) {
      const packet = inbox.read();
      if (!packet) return;
      try {
        if (inbox.kind === ToEngine.packet) engine.receive(packet, inbox.client);
        else engine.disconnect(inbox.client);
      } catch (error) {
        this.reportFault(error);
      }
      if (count % PACKET_BATCH !== 0) continue;
      this.now.take();
      if (this.now.seconds - this.began.seconds > share * this.secondsOf(blocks)) return;
    }
  }

  private renderBlock(): void {
    const { engine, driver, input, output } = this;
    const { blockSize, epoch } = engine.options;
    const start = (this.wallClock.offset - (epoch - SECONDS_TO_1970) + driver.blockTime) * TICKS_PER_SECOND;
    const isSkipped = this.isStill && driver.skipBlock?.();
    this.stillBlocks = isSkipped ? Math.min(this.stillBlocks, this.blocksUntilDoze) + 1 : 0;
    if (!isSkipped) {
      driver.readInput(input);
      for (let at = 0; at < input.length; at += blockSize) engine.buses.writeInput(at / blockSize, input, at, 1);
    }
    try {
      engine.runBlock(start, start + this.secondsOf(1) * TICKS_PER_SECOND);
      if (isSkipped) return;
      for (let at = 0; at < output.length; at += blockSize) engine.buses.readOutput(at / blockSize, output, at, 1);
    } catch (error) {
      output.fill(0);
      this.reportFault(error);
    }
    if (!isSkipped) driver.writeOutput(output);
  }

  private playBlock(player: ScorePlayer): void {
    // Nobody hears a gap before the piece has begun.
    if (!player.hasBegun) this.formerDropouts = -this.driver.dropouts;
    if (player.take(this.output)) this.formerDropouts++;
    this.driver.writeOutput(this.output);
  }

  private secondsOf(blocks: number): number {
    return blocks * this.setup.options.blockSize * this.driver.secondsPerFrame;
  }

  private account(blocks: number): void {
    this.meter.record(this.busySeconds, this.secondsOf(blocks));
    this.busySeconds = 0;
    if (this.now.seconds >= this.nextReport) this.reportDropouts();
  }

  private reportDropouts(): void {
    const { dropouts } = this;
    this.nextReport = this.now.seconds + DROPOUT_REPORT_SECONDS;
    if (dropouts <= this.reportedDropouts) return;
    const fresh = dropouts - this.reportedDropouts;
    const line = `Audio dropouts: ${fresh} more, ${dropouts} in all. Peak load is ${this.meter.peak.toFixed(0)}%.`;
    this.engine.log.line(line, Verbosity.warning);
    this.reportedDropouts = dropouts;
  }

  /** The engine handles bad input itself, so this is a bug of ours. The show goes on. */
  private reportFault(error: unknown): void {
    const fault = messageOf(error);
    if (fault !== this.lastFault) this.engine.log.line(`FAILURE IN SERVER: internal error: ${fault}`);
    this.lastFault = fault;
  }
}
