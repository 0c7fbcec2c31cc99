// Generates the exports, which join the main processor to the host's blocks of samples and its events.

import { compileModule } from '../../../../core/compiler/compile.ts';
import { contentId } from '../../../../core/compiler/content.ts';
import { int, type Procedure } from '../../../../core/compiler/ir.ts';
import { Frame } from '../../../../core/compiler/storage.ts';
import { alignUp } from '../../../../core/memory/layout.ts';
import { StateField } from '../../layout.ts';
import type { Endpoint, Graph, Processor } from '../checked.ts';
import type { ConstantPool } from '../constants.ts';
import type { CompiledPatch, CompileRequest } from '../interface.ts';
import { leavesOf } from '../types.ts';
import { Assembly } from './assembly.ts';
import { type Address, Emitter, parameter, ROOT } from './emitter.ts';
import { type CodeFor, graphCode } from './graph.ts';
import { type InstanceCode, Layout } from './instance.ts';
import { Outbox } from './outbox.ts';
import { processorCode } from './processor.ts';
import { splitIfLarge } from './split.ts';

class PatchGenerator {
  private readonly main: Processor | Graph;
  private readonly blockSize: number;
  private readonly mostNodes: number | undefined;
  private readonly assembly: Assembly;
  private readonly layout = new Layout(ROOT, StateField.end);
  private readonly outbox: Outbox;
  private readonly codes = new Map<Processor | Graph, Map<number, InstanceCode>>();
  private readonly code: InstanceCode;
  private readonly instance: Address;
  private readonly exported: Record<string, Procedure> = {};
  private readonly blocks = new Map<Endpoint, Address>();

  constructor(main: Processor | Graph, pool: ConstantPool, { config, mostNodes }: CompileRequest) {
    this.main = main;
    this.blockSize = config.blockSize;
    this.mostNodes = mostNodes;
    this.assembly = new Assembly(pool);
    this.outbox = new Outbox(this.assembly, this.layout, main.at);
    this.code = this.codeFor(main, config.sampleRate);
    this.instance = this.layout.place(main.at, { bytes: this.code.layout.size, alignment: 8 });
  }

  generate(): CompiledPatch {
    const { assembly, main, outbox } = this;
    const { at, name, annotations, latency } = main;
    const endpoints = main.endpoints.filter(({ name }) => name).map((endpoint) => this.describe(endpoint));
    this.init();
    this.render();
    this.export('renderTo', 'i32').call(this.exported.render, [int(0), parameter(1)]);
    this.split(0, this.layout);
    for (const finish of assembly.unfinished) finish();
    const outboxOffset = outbox.finish(at);
    // It lays out its own state, and has no signals.
    const bytes = compileModule(name, this.exported, new Frame(0), new Frame(0), this.blockSize).bytes.slice();
    const code = { module: new WebAssembly.Module(bytes), bytes, constants: assembly.pool.contents() };
    return {
      ...{ name, annotations, latency, endpoints, outboxOffset },
      program: { name, id: contentId(bytes), ...code, tables: [], kernels: [], hostFunctions: [] },
      stateBytes: alignUp(this.layout.size, 8),
      messages: outbox.messages,
      strings: assembly.pool.allStrings,
      places: assembly.places,
    };
  }

  private readonly codeFor: CodeFor = (unit, rate) => {
    const byRate = this.codes.get(unit) ?? new Map<number, InstanceCode>();
    const { assembly, outbox } = this;
    const first = assembly.procedures.length;
    const code =
      byRate.get(rate) ??
      (unit.kind === 'graph'
        ? graphCode(assembly, unit, rate, this.codeFor)
        : processorCode(assembly, outbox, unit, rate));
    this.split(first, code.layout);
    this.codes.set(unit, byRate.set(rate, code));
    return code;
  };

  /** An event can lead from one instance into the same code for another, so each needs room of its own. */
  private split(first: number, layout: Layout): void {
    const allocate = (): Address => layout.place(this.main.at, { bytes: 8, alignment: 8 });
    for (const procedure of this.assembly.procedures.splice(first)) splitIfLarge(procedure, allocate, this.mostNodes);
  }

  private export(name: string, ...params: 'i32'[]): Emitter {
    this.exported[name] = this.assembly.entry(...params);
    return new Emitter(this.assembly, this.main.at, this.exported[name]);
  }

  private describe(endpoint: Endpoint): CompiledPatch['endpoints'][number] {
    const { at, name, direction, flow: kind, types, annotations } = endpoint;
    const described = { name, direction, kind, types, annotations, offset: 0, entries: [] };
    if (kind === 'value') return { ...described, offset: this.code.port(endpoint, this.instance).offset };
    if (kind === 'event' && direction === 'output') return described;
    const largest = types.reduce((most, { bytes }) => Math.max(most, bytes), 0);
    const room = this.layout.place(at, { bytes: largest * (kind === 'stream' ? this.blockSize : 1), alignment: 8 });
    if (kind === 'stream') this.blocks.set(endpoint, room);
    const entries = (kind === 'event' ? types : []).map((_, index) => {
      const emitter = this.export(`${name} ${index}`);
      const receiver = this.code.receivers.get(endpoint)?.[index];
      if (receiver) emitter.call(receiver, [emitter.pointer(this.instance), int(0), emitter.pointer(room)]);
      return `${name} ${index}`;
    });
    return { ...described, offset: room.offset, entries };
  }

  private init(): void {
    const count = this.code.sites.push((emitter, { name, types }, { typeIndex, payload }) =>
      this.outbox.post(emitter, name, types[typeIndex], payload),
    );
    const emitter = this.export('init');
    emitter.call(this.code.init, [emitter.pointer(this.instance), int(count - 1), int(1)]);
  }

  private render(): void {
    const { code, instance, outbox, blockSize } = this;
    const emitter = this.export('render', 'i32', 'i32');
    const [from, to] = [parameter(1), parameter(2)];
    const counter = emitter.variable('i32');
    emitter.set(counter, from);
    emitter.enclose('loop', (leave) => {
      const frame = emitter.get(counter);
      emitter.branch(emitter.test('ge', frame, to), leave);
      const exchange = (direction: Endpoint['direction']): void => {
        for (const [endpoint, block] of this.blocks) {
          if (endpoint.direction !== direction) continue;
          const [type] = endpoint.types;
          const first = emitter.indexed(block, frame, type.alignment);
          const [samples, port] = [
            leavesOf(type).map(({ offset }) => first.plus(offset * blockSize)),
            code.port(endpoint, instance),
          ];
          emitter.copy(direction === 'input' ? port : samples, direction === 'input' ? samples : port, type);
        }
      };
      emitter.charged(this.main.at, () => {
        emitter.set(outbox.frame, frame);
        exchange('input');
        if (code.step) emitter.call(code.step, [emitter.pointer(instance)]);
        emitter.work += code.stepWork;
        exchange('output');
      });
      emitter.set(counter, emitter.add(frame, 1));
    });
    // Events that come in before the next call belong to its first frame.
    emitter.set(outbox.frame, emitter.select(emitter.test('lt', to, blockSize), to, int(0)));
  }
}

export const generatePatch = (main: Processor | Graph, pool: ConstantPool, request: CompileRequest): CompiledPatch =>
  new PatchGenerator(main, pool, request).generate();
