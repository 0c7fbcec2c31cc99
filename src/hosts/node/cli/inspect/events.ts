// What `inspect` says of a score's commands. Nothing is performed, so only what shows in the score itself is found.

import { GENERATORS } from '../../../../core/commands/generators/index.ts';
import { eventUnitOf } from '../../../../core/dsp/graph/check.ts';
import { messageOf } from '../../../../core/engine/errors.ts';
import type { DefBatch } from '../../../../core/engine/jobs.ts';
import { LIMITS } from '../../../../core/engine/limits.ts';
import { bundleTime, checkBundle, isBundle, TICKS_PER_SECOND } from '../../../../core/osc/packet.ts';
import { OscReader } from '../../../../core/osc/reader.ts';
import { readSynthDefs } from '../../../../core/synthdef/read.ts';
import type { SynthDef } from '../../../../core/synthdef/types.ts';
import { elementsOf, READS_SOUND } from '../../../../library/render/messages.ts';
import type { ScoreReader } from '../../../../library/render/score-reader.ts';
import { commandName } from '../../render/command-name.ts';
import { catalogueWith } from '../../user-ugens/catalogue.ts';
import { type Shown, shortestFloat } from '../wording.ts';

export interface EventReport {
  readonly time: number;
  readonly address: string;
  readonly args: readonly Shown[];
  /** It is the completion message of the event before it. */
  readonly completes?: true;
  problem?: string;
}

/** The files outside the score, as the server would find them. */
export interface Surroundings {
  readonly installedDefs: readonly SynthDef[];
  loadDefs(command: '/d_load' | '/d_loadDir', path: string): Promise<DefBatch>;
  /** Rejects unless it can be opened. */
  checkSound(path: string): Promise<void>;
}

const WORDS: Readonly<Record<string, Shown>> = { T: true, F: false, I: Number.POSITIVE_INFINITY };

/** Up to the end of the message, or of the array that it is in. */
function readArguments(args: OscReader, depth: number = 0): Shown[] {
  const values: Shown[] = [];
  while (args.more) {
    const { tag } = args;
    if (args.atString) values.push(args.string() as string);
    else if (tag === 'b') values.push(args.blob() ?? new Uint8Array(0));
    else if (tag === 'f') values.push(shortestFloat(args.number()));
    else if ('idhc?'.includes(tag)) values.push(args.number(0, 'i'));
    else {
      args.skip();
      if (tag === ']' && depth > 0) break;
      values.push(tag === '[' && depth < LIMITS.bundleNesting ? readArguments(args, depth + 1) : (WORDS[tag] ?? null));
    }
  }
  return values;
}

export class EventInspector {
  readonly events: EventReport[] = [];
  /** Those that the score carries or loads. */
  readonly defs: SynthDef[] = [];
  private readonly surroundings: Surroundings;
  private readonly defNames = new Set<string>();
  /** Whether a def so far has a UGen that takes /u_cmd. */
  private hasUnitCommands = false;

  constructor(surroundings: Surroundings) {
    this.surroundings = surroundings;
    for (const def of surroundings.installedDefs) this.learn(def);
  }

  async read(score: ScoreReader): Promise<void> {
    while (await score.read()) await this.addPacket(score.bundle, 0, 0);
    // A bundle inside another goes by its own time.
    this.events.sort((a, b) => a.time - b.time);
  }

  private learn({ name, variants }: Pick<SynthDef, 'name' | 'variants'>): void {
    this.defNames.add(name);
    for (const variant of variants) this.defNames.add(variant.name);
  }

  /** `depth` counts the completion messages that it is in. */
  private async addPacket(packet: Uint8Array, ticks: number, depth: number): Promise<void> {
    const time = Number((ticks / TICKS_PER_SECOND).toFixed(9));
    const completes = depth > 0 || undefined;
    let event: EventReport | undefined;
    try {
      if (depth > LIMITS.completionNesting) throw new Error('completion messages are nested too deeply');
      if (isBundle(packet, 0, packet.length)) {
        checkBundle(packet, 0, packet.length, LIMITS.bundleNesting);
        const ownTicks = Math.max(ticks, bundleTime(packet, 0, 0));
        for (const element of elementsOf(packet)) await this.addPacket(element, ownTicks, depth);
        return;
      }
      const reader = new OscReader().open(packet, 0, packet.length);
      const name = commandName(reader.address);
      event = { time, address: name ?? String(reader.address), args: readArguments(reader), completes };
      this.events.push(event);
      if (!name) throw new Error('there is no such command');
      await this.check(name, event.args);
    } catch (error) {
      if (event) event.problem = messageOf(error);
      else this.events.push({ time, address: '', args: [], completes, problem: messageOf(error) });
    }
    const completion = event && /^\/[bd]_/.test(event.address) && event.args.slice(1).find(isBytes);
    if (completion && completion.length > 0) await this.addPacket(completion, ticks, depth + 1);
  }

  /** Throws if the command is sure to fail. */
  private async check(name: string, [first, second]: readonly Shown[]): Promise<void> {
    if (name === '/d_recv' && isBytes(first)) {
      for (const def of readSynthDefs(first)) this.addDef(def);
    } else if (name === '/d_load' || name === '/d_loadDir') {
      const { defs, problems } = await this.surroundings.loadDefs(name, String(first));
      for (const { source, outline, attachment } of defs) {
        // The graph around an attachment is not the user's.
        if (attachment) this.addDef({ ...outline, ugens: [], constants: [] });
        else this.addDef(isBytes(source) ? readSynthDefs(source)[0] : source);
      }
      if (problems.length > 0) throw new Error(problems.join('; '));
    } else if ((name === '/s_new' || name === '/s_newargs') && typeof first === 'string') {
      if (!this.defNames.has(first)) throw new Error(`no def named '${first}' is loaded`);
    } else if (READS_SOUND.has(name) && typeof second === 'string') {
      await this.surroundings.checkSound(second);
    } else if (name === '/b_gen' && typeof second === 'string') {
      if (!GENERATORS.has(second)) throw new Error(`the routine '${second}' is not supported`);
    } else if (name === '/cmd' || (name === '/u_cmd' && !this.hasUnitCommands)) {
      throw new Error('commands of plug-ins are not supported');
    }
  }

  private addDef(def: SynthDef): void {
    this.defs.push(def);
    this.hasUnitCommands ||= eventUnitOf(def, catalogueWith().ugens) >= 0;
    this.learn(def);
  }
}

function isBytes(value: unknown): value is Uint8Array {
  return value instanceof Uint8Array;
}
