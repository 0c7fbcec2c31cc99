// The defs of dropped .scsyndef files. One of them plays at a time, beside the piece.
import type { SynthDef } from '../../../../core/synthdef/types.ts';
import { naming } from '../../../../library/builder/errors.ts';
import { decodeSynthDefs } from '../../../../library/def-files.ts';
import { add, byId, setText } from '../../../views/dom.ts';
import type { Server } from '../../page/server.ts';
import type { Output } from '../sound/output.ts';
import { showSliders } from './sliders.ts';

interface Note {
  /** Undefined while its def loads. */
  synth?: { readonly server: Server; readonly id: number };
  isReleased?: boolean;
}

export class DefsView {
  private readonly list = byId<HTMLSelectElement>('defs');
  private readonly button = byId('sound-def');
  private readonly output: Output;
  private readonly defs = new Map<string, SynthDef>();
  /** Those that the user has moved, by their indices. */
  private readonly values = new Map<number, number>();
  private note: Note | undefined;

  constructor(output: Output, onError: (error: unknown) => void) {
    this.output = output;
    this.list.onchange = () => this.choose();
    this.button.onclick = () =>
      this.note && !this.note.isReleased ? this.release(this.note) : this.start().catch(onError);
  }

  private get def(): SynthDef {
    return this.defs.get(this.list.value) as SynthDef;
  }

  async open(file: File): Promise<void> {
    const bytes = new Uint8Array(await file.arrayBuffer());
    const defs = naming(`'${file.name}'`, () => decodeSynthDefs(bytes));
    if (defs.length === 0) throw new Error(`'${file.name}' has no defs`);
    for (const def of defs) this.defs.set(def.name, def);
    this.list.replaceChildren();
    for (const name of this.defs.keys()) add(this.list, 'option', '', name).value = name;
    this.list.value = defs[0].name;
    this.list.hidden = this.button.hidden = false;
    this.choose();
    this.button.focus();
  }

  stop(): void {
    const synth = this.note?.synth;
    this.show(undefined);
    synth?.server.send('/n_free', synth.id);
  }

  private choose(): void {
    this.stop();
    this.values.clear();
    showSliders(byId('sliders'), this.def, (index, value) => {
      this.values.set(index, value);
      this.set(index, value);
    });
  }

  private set(control: number | string, value: number): void {
    const synth = this.note?.synth;
    synth?.server.send('/n_set', synth.id, control, value);
  }

  private async start(): Promise<void> {
    this.stop();
    const { def } = this;
    const note: Note = {};
    this.show(note);
    try {
      const server = await this.output.server();
      await server.load(def);
      if (this.note !== note) return;
      const id = server.nodeId();
      const ended = server.next('/n_end', { where: ({ args }) => args[0] === id, timeout: Infinity });
      note.synth = { server, id };
      await Promise.all([ended, server.call('/s_new', def.name, id, 0, 0, ...[...this.values].flat())]);
    } finally {
      if (this.note === note) this.show(undefined);
    }
  }

  private release(note: Note): void {
    if (note.synth && this.def.parameterNames.some(({ name }) => name === 'gate')) {
      this.set('gate', 0);
      note.isReleased = true;
      this.show(note);
    } else this.stop();
  }

  private show(note: Note | undefined): void {
    this.note = note;
    setText(this.button, note && !note.isReleased ? 'Release' : 'Start');
  }
}
