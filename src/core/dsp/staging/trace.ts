// UGen code runs once, when a def is compiled. Its arithmetic computes nothing then: it adds nodes to the trace.

import { Builder } from '../../compiler/builder.ts';
import { compileModule, type GangOptions } from '../../compiler/compile.ts';
import { contentId } from '../../compiler/content.ts';
import { type Node, type Procedure, SCRATCH, SYNTH } from '../../compiler/ir.ts';
import type { Program, Table } from '../../compiler/program.ts';
import { Frame } from '../../compiler/storage.ts';
import {
  type DefConfig,
  hasOwnClock,
  keyOfConfig,
  layOutWorld,
  ScratchField,
  type WorldLayout,
} from '../../memory/layout.ts';

/** One module in the making. */
export class Trace {
  readonly builder: Builder = new Builder();
  config: DefConfig;
  /** Code that is compiled once is kept under this. */
  configKey: string;
  readonly layout: WorldLayout;
  readonly frame: Frame;
  /** What each of the module's functions is passed first. */
  readonly parameters: Node[];
  readonly scratch: Frame = new Frame(ScratchField.end);
  readonly constants: number[] = [];
  /** By id. */
  readonly tables: Map<string, Table> = new Map();
  /** By the names of their entries. */
  readonly kernels: Map<string, Program> = new Map();
  /** Faults that only cost time. */
  readonly remarks: string[] = [];
  /** Known once it is finished. */
  canGang = false;
  private trash = { offset: 0, bytes: 0 };

  constructor(config: DefConfig, frameStart: number, frameBase?: Node) {
    this.config = config;
    this.configKey = keyOfConfig(config);
    this.layout = layOutWorld(config.world);
    this.frame = new Frame(frameStart, frameBase);
    this.parameters = [...new Set([SYNTH, SCRATCH, this.frame.base])];
  }

  run<T>(work: () => T): T {
    const outer = [current, builder] as const;
    current = this;
    builder = this.builder;
    try {
      return work();
    } finally {
      [current, builder] = outer;
    }
  }

  /** Traces code that runs at the server's rate and block size, whatever the def's. */
  onServerClock(work: () => void): void {
    const { config, configKey } = this;
    this.config = { ...config, sampleRate: config.world.sampleRate, blockSize: config.world.blockSize };
    this.configKey = keyOfConfig(this.config);
    try {
      work();
    } finally {
      [this.config, this.configKey] = [config, configKey];
    }
  }

  /** The offset in the frame of so many bytes that mean nothing. */
  trashOf(bytes: number): number {
    if (bytes > this.trash.bytes) this.trash = { offset: this.frame.place(bytes, 16), bytes };
    return this.trash.offset;
  }

  finish(name: string, exported: Readonly<Record<string, Procedure>>, gang?: GangOptions): Program {
    const { bytes, imports, tables, canGang } = compileModule(
      name,
      exported,
      this.frame,
      this.scratch,
      this.config.blockSize,
      gang,
    );
    this.canGang = canGang;
    const namesFrom = (source: string): string[] =>
      imports.filter(({ from }) => from === source).map(({ name }) => name);
    const constants = Float32Array.from(this.constants);
    return {
      name,
      id: contentId(bytes, constants),
      module: new WebAssembly.Module(bytes),
      bytes: bytes.slice(),
      constants,
      tables: tables.map((id) => this.tables.get(id) as Table),
      kernels: [...new Set(namesFrom('kernel').map((entry) => this.kernels.get(entry) as Program))],
      hostFunctions: namesFrom('host'),
    };
  }
}

let current: Trace | undefined;

/** The current trace's builder. Outside a trace it can still fold constants. */
export let builder: Builder = new Builder();

export function trace(): Trace {
  if (!current) throw new Error('this can only be done inside a UGen or a kernel');
  return current;
}

/** A block of a bus is only a block of a unit that is on the server's clock. */
export function checkBusClock(): void {
  if (hasOwnClock(trace().config)) throw new Error('a UGen that uses an audio bus has to declare its `crossing`');
}
