// Writes a stage's commands into a score.
import type { Message } from '../../core/pieces/messages.ts';
import type { SynthDef } from '../../core/synthdef/types.ts';
import { type Backend, clearingOf, groupMessages, type Layer, type Messages, type Note } from './backend.ts';
import { DefShelf, type Shelved } from './def-shelf.ts';
import type { Log, StageFiles } from './host.ts';
import { ALONE, type Allotment, type Kind, type Layout, Pools } from './pools.ts';
import { allocation, type BufferContents, upload } from './sounds.ts';

export interface ScoreSheet {
  load(def: SynthDef): void;
  nodeId(): number;
  add(time: number, messages: Message[]): void;
}

/** An empty buffer has to tell its rate before the score has one. */
const USUAL_SAMPLE_RATE = 48_000;

/** A piece that plays note after note would fill the memory. */
const MOST_UNTIMED = 10_000;

export class ScoreBackend implements Backend {
  readonly files: StageFiles;
  readonly defs: DefShelf;
  readonly pools = new Pools();
  /** A render may put its own in place while it runs the loops. */
  sink: Log;
  readonly log: Log = (line) => this.sink(line);
  private readonly sheet: ScoreSheet;
  private readonly loadings: (() => Iterable<Message>)[] = [];
  private readonly prepared = new Set<Shelved>();
  private groups: Record<Layer, number> | undefined;
  private hasWaited = false;
  private untimedAfterWait = 0;

  constructor(sheet: ScoreSheet, files: StageFiles, layout: Layout, log: Log) {
    this.sheet = sheet;
    this.files = files;
    this.sink = log;
    this.defs = new DefShelf(files);
    this.pools.setShare(layout, ALONE);
  }

  /** What must come before the first event. */
  *opening(): Generator<Message> {
    if (this.groups) yield* groupMessages(this.groups);
    for (const loading of this.loadings) yield* loading();
  }

  now(): number {
    return 0;
  }

  nodeId(): number {
    return this.sheet.nodeId();
  }

  prepare(def: Shelved): void {
    if (!this.prepared.has(def)) this.sheet.load(def.sent);
    this.prepared.add(def);
  }

  start(note: Note, message: (group: number) => Message): void {
    this.groups ??= { sources: this.nodeId(), effects: this.nodeId() };
    this.sheet.add(note.start, [message(this.groups[note.layer])]);
  }

  send(time: number, messages: Messages): void {
    this.sheet.add(time, messages());
  }

  async ended(): Promise<void> {
    await undefined;
    this.hasWaited = true;
  }

  noteUntimed(): void {
    if (!this.hasWaited) return;
    const complaint = "a score does not wait for 'ended', so what follows it happens at 0 s; give that an 'at'";
    if (++this.untimedAfterWait === 1) this.log(`WARNING: ${complaint}`);
    if (this.untimedAfterWait > MOST_UNTIMED) throw new Error(complaint);
  }

  async fill(opening: Promise<BufferContents>): ReturnType<Backend['fill']> {
    const opened = await opening;
    const contents = { ...opened, sampleRate: opened.sampleRate ?? USUAL_SAMPLE_RATE };
    const { path, sampleRate } = contents;
    const samples = path === undefined ? await contents.samples?.() : undefined;
    const allotment = this.allot('buffer', 1);
    const { index } = allotment;
    this.loadings.push(function* () {
      yield path === undefined ? allocation(index, contents) : ['/b_allocRead', index, path];
      if (samples) yield* upload(index, samples);
    });
    return { allotment, sampleRate };
  }

  allot(kind: Kind, size: number): Allotment {
    return this.pools.take(kind, size);
  }

  async settled(): Promise<void> {}

  /** Events come in any order, so no number is used twice. With no time, it lasts to the score's end. */
  free(allotment: Allotment, time: number | undefined): void {
    const messages = clearingOf(allotment);
    if (time !== undefined && messages.length > 0) this.sheet.add(Math.max(time, allotment.lastUse), messages);
  }

  wake(): void {}
}
