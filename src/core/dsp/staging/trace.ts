// UGen code runs once, when a def is compiled. Its arithmetic computes nothing then: it adds nodes to the trace.

import { Builder } from '../../compiler/builder.ts';
import { compileModule, type GangOptions } from '../../compiler/compile.ts';
import { contentId } from '../../compiler/content.ts';
import { type Node, type Procedure, SCRATCH, SYNTH } from '../../compiler/ir.ts';
import type { Program, Table } from '../../compiler/program.ts';
import { Frame } from '../../compiler/storage.ts';
import { type DefConfig, keyOfConfig, layOutWorld, ScratchField, type WorldLayout } from '../../memory/layout.ts';

/** One module in the making. */
export class Trace {
  readonly builder: Builder = new Builder();
  readonly config: DefConfig;
  /** Code that is compiled once is kept under this. */
  readonly configKey: string;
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

/** Nothing carries sound between a clock of the def's own and the buses'. */
export function checkBusClock(): void {
  const { sampleRate, blockSize, world } = trace().config;
  if (sampleRate === world.sampleRate && blockSize === world.blockSize) return;
  throw new Error("an audio bus needs a def with the server's sample rate and block size");
}
