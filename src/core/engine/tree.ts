import { GROUP_SIZE, NodeField, NodeStatus, SynthField, World } from '../memory/layout.ts';
import type { LoadedDef, Machine } from '../runtime/machine.ts';
import type { Clients } from './clients.ts';
import type { Def, DefTable } from './defs.ts';
import { CommandError } from './errors.ts';
import type { Forms } from './forms.ts';
import { LIMITS } from './limits.ts';
import { Node, type Synth } from './node.ts';
import { NodeTable } from './node-table.ts';

export const AddAction = { head: 0, tail: 1, before: 2, after: 3, replace: 4 } as const;

/** As a new node's id, asks for a hidden one. Elsewhere it stands for the newest node. */
export const AUTOMATIC_ID = -1;

/** Larger numbers would be objects on the heap. */
const SERIALS = 2 ** 30;

/** The node tree. Links and status are mirrored in the nodes' headers, which is what the machine walks. */
export class Tree {
  readonly root: Node;
  synthCount = 0;
  unitCount = 0;
  /** Where in the block the bundle that is being performed falls. New synths are told. */
  sampleOffset = 0;
  subsampleOffset = 0;
  /** The same for events, which may also fall at the block's end. */
  eventFrame = 0;
  private readonly machine: Machine;
  private readonly defs: DefTable;
  private readonly forms: Forms;
  private readonly clients: Clients;
  private readonly maxNodes: number;
  private readonly byId = new NodeTable();
  /** Freed nodes, chained through `next`. */
  private spare: Node | null = null;
  private hiddenId = -8;
  private newestId = 0;
  private lastSerial = 0;

  constructor(machine: Machine, defs: DefTable, forms: Forms, clients: Clients, maxNodes: number) {
    this.forms = forms;
    this.machine = machine;
    this.defs = defs;
    this.clients = clients;
    this.maxNodes = maxNodes;
    this.root = this.register(0, machine.heap.allocate(GROUP_SIZE), null, null);
  }

  get groupCount(): number {
    return this.byId.size - this.synthCount;
  }

  get(id: number): Node | undefined {
    return this.byId.get(id === AUTOMATIC_ID ? this.newestId : id);
  }

  /** The node whose header compiled code points at. */
  at(address: number): Node | undefined {
    const node = this.byId.get(this.machine.memory.i32[(address + NodeField.id) >>> 2]);
    return node?.address === address >>> 0 ? node : undefined;
  }

  /**
   * Makes a synth of `def`, or a group for null, and places it. Nothing changes if it throws. The caller announces
   * the node. With `hideReplaced`, a replaced node ends without /n_end, and the new one may take its id.
   */
  create(id: number, def: Def | null, action: number, target: Node, hideReplaced: boolean): Node {
    const replaces = action === AddAction.replace;
    this.checkPlace(def ? 0 : 1, action, target);
    if (id < AUTOMATIC_ID) throw new CommandError('negative node IDs are reserved');
    if (this.byId.has(id) && !(replaces && hideReplaced && target.id === id))
      throw new CommandError('duplicate node ID');
    if (this.byId.size >= this.maxNodes && !replaces) {
      throw new CommandError(`too many nodes (the limit is ${this.maxNodes}; raise it with -n)`);
    }
    const code = def && this.forms.link(def.body);
    const address = code ? this.machine.newSynth(code) : this.machine.heap.allocate(GROUP_SIZE);
    if (address === 0) throw new CommandError('out of real time memory');
    if (replaces && hideReplaced) this.hide(target);
    const node = this.register(id === AUTOMATIC_ID ? this.nextHiddenId() : id, address, def, code);
    if (def) this.setUpSynth(address, def);
    if (node.queue) node.queue.reader = def?.body.attachment?.readerFor(node as Synth);
    this.link(node, replaces ? AddAction.before : action, target);
    if (replaces) {
      this.unlink(target);
      this.free(target);
    }
    return node;
  }

  /** Puts a synth of `def` in another's place, with its id and status, and tells no client. `inherit` sees both, and hands on the reader of events. */
  succeed(synth: Synth, def: Def, inherit: (heir: Synth) => void): void {
    const { machine, defs, newestId } = this;
    const code = this.forms.link(def.body);
    const address = machine.newSynth(code);
    if (address === 0) throw new CommandError('out of real time memory');
    this.byId.remove(synth);
    const heir = this.register(synth.id, address, def, code) as Synth;
    this.newestId = newestId;
    heir.serial = synth.serial;
    this.setUpSynth(address, def);
    this.write(heir, NodeField.status, machine.memory.i32[(synth.address + NodeField.status) >>> 2]);
    this.link(heir, AddAction.before, synth);
    this.unlink(synth);
    inherit(heir);
    machine.freeSynth(synth.address, synth.code as LoadedDef);
    this.count(synth.def, -1);
    defs.release(synth.def);
  }

  /** Gives a synth that has stood silent its def's code. It keeps its place, status, controls and mappings. */
  rehouse(synth: Node, code: LoadedDef): void {
    const { machine } = this;
    const [parent, old] = [synth.parent as Node, synth.code as LoadedDef];
    const address = machine.newSynth(code);
    if (address === 0) throw new CommandError('out of real time memory');
    const copy = (from: number, to: number): void =>
      void machine.memory.u8.copyWithin(address + from, synth.address + from, synth.address + to);
    copy(NodeField.status, NodeField.start);
    copy(NodeField.id, NodeField.step);
    copy(SynthField.sampleOffset, old.synthSize);
    machine.freeSynth(synth.address, old);
    machine.enlist(address, code);
    synth.address = address;
    synth.code = code;
    this.join(parent, synth.previous, synth);
  }

  /** Moves a node, or throws and leaves it. Placing it beside itself changes nothing. */
  move(node: Node, action: number, target: Node): void {
    if (node === target && action >= AddAction.before) return;
    if (node.contains(target)) throw new CommandError(`group ${node.id} cannot be moved into itself`);
    this.checkPlace(node.height(), action, target);
    this.unlink(node);
    this.link(node, action, target);
  }

  /** Frees a node and all below it. The root stays as it is. */
  free(node: Node): void {
    if (node === this.root) return;
    this.freeChildren(node);
    this.announce('/n_end', node);
    this.unlink(node);
    const { def, code, address } = node;
    node.queue?.reader?.dispose();
    if (code) this.machine.freeSynth(address, code);
    else this.machine.heap.free(address);
    this.retire(node);
    if (!def) return;
    this.count(def, -1);
    this.defs.release(def);
  }

  /** As in scsynth, the children are cut loose first, so their /n_end names no parent or neighbours. */
  freeChildren(group: Node): void {
    for (let child = group.head; child; child = group.head) {
      this.unlink(child);
      this.free(child);
    }
  }

  freeSynthsBelow(group: Node): void {
    for (let child = group.head, next: Node | null; child; child = next) {
      next = child.next;
      if (child.def) {
        this.unlink(child);
        this.free(child);
      } else this.freeSynthsBelow(child);
    }
  }

  /** Marks a node to be freed when the machine next reaches it. The root cannot end, so its children do. */
  end(node: Node): void {
    if (node !== this.root) this.write(node, NodeField.status, NodeStatus.ending);
    else for (let child = node.head; child; child = child.next) this.end(child);
  }

  isPaused(node: Node): boolean {
    return this.machine.memory.i32[(node.address + NodeField.status) >>> 2] === NodeStatus.paused;
  }

  /** As in scsynth, pausing a node that is about to end keeps it. */
  setRunning(node: Node, running: boolean): void {
    if (running !== this.isPaused(node)) return;
    this.write(node, NodeField.status, running ? NodeStatus.running : NodeStatus.paused);
    this.announce(running ? '/n_on' : '/n_off', node);
  }

  /** Gives a node a negative id, which frees its own and ends its notifications. */
  hide(node: Node): void {
    this.byId.remove(node);
    node.id = this.nextHiddenId();
    this.byId.add(node);
    this.write(node, NodeField.id, node.id);
  }

  /** Tells the registered clients where a node is. A hidden node is only reported when they ask. */
  announce(address: '/n_go' | '/n_end' | '/n_on' | '/n_off' | '/n_move' | '/n_info', node: Node): void {
    if (!this.clients.listening || (node.id < 0 && address !== '/n_info')) return;
    const message = this.clients.message(address).int(node.id);
    message
      .int(node.parent?.id ?? -1)
      .int(node.previous?.id ?? -1)
      .int(node.next?.id ?? -1);
    if (node.def) message.int(0);
    else
      message
        .int(1)
        .int(node.head?.id ?? -1)
        .int(node.tail?.id ?? -1);
    this.clients.notify(message);
  }

  private checkPlace(height: number, action: number, target: Node): void {
    const parent = action <= AddAction.tail ? target : target.parent;
    if (!parent) {
      throw new CommandError(
        action === AddAction.replace ? "can't replace group 0" : 'no node can be placed beside group 0',
      );
    }
    if (height > 0 && parent.depth() + height > LIMITS.treeDepth) {
      throw new CommandError(`groups would be nested more than ${LIMITS.treeDepth} deep`);
    }
  }

  /** scsynth's sequence: down in eights, wrapping within the negative ints. */
  private nextHiddenId(): number {
    do this.hiddenId = (this.hiddenId - 8) | 0x80000000;
    while (this.byId.has(this.hiddenId));
    return this.hiddenId;
  }

  private register(id: number, address: number, def: Def | null, code: LoadedDef | null): Node {
    const node = this.spare ?? new Node();
    this.spare = node.next;
    node.next = null;
    node.become(id, address, def, code);
    this.lastSerial = (this.lastSerial + 1) % SERIALS;
    node.serial = this.lastSerial;
    this.byId.add(node);
    this.write(node, NodeField.id, id);
    this.newestId = id;
    return node;
  }

  private retire(node: Node): void {
    this.byId.remove(node);
    if (node.isKept) return;
    node.def = node.code = null;
    node.next = this.spare;
    this.spare = node;
  }

  private setUpSynth(address: number, def: Def): void {
    const { i32, f32 } = this.machine.memory;
    i32[(address + SynthField.sampleOffset) >>> 2] = this.sampleOffset;
    f32[(address + SynthField.subsampleOffset) >>> 2] = this.subsampleOffset;
    f32.set(def.initialControls, (address + SynthField.controls) >>> 2);
    def.references++;
    this.count(def, 1);
  }

  private count(def: Def, change: number): void {
    this.synthCount += change;
    this.unitCount += change * def.body.outline.ugenCount;
    this.machine.memory.i32[World.synthCount >>> 2] = this.synthCount;
  }

  private link(node: Node, action: number, target: Node): void {
    const parent = action <= AddAction.tail ? target : (target.parent as Node);
    let previous: Node | null = null;
    if (action === AddAction.tail) previous = target.tail;
    else if (action === AddAction.before) previous = target.previous;
    else if (action === AddAction.after) previous = target;
    node.parent = parent;
    this.write(node, NodeField.parent, parent.address);
    this.join(parent, node, previous ? previous.next : parent.head);
    this.join(parent, previous, node);
  }

  private unlink(node: Node): void {
    if (node.parent) this.join(node.parent, node.previous, node.next);
    node.parent = node.previous = node.next = null;
  }

  /** Makes two children of `parent` neighbours. Null stands for an end of the group. */
  private join(parent: Node, left: Node | null, right: Node | null): void {
    if (left) left.next = right;
    else parent.head = right;
    if (right) right.previous = left;
    else parent.tail = left;
    this.write(left ?? parent, left ? NodeField.next : NodeField.head, right ? right.address : 0);
  }

  private write(node: Node, field: number, value: number): void {
    this.machine.memory.i32[(node.address + field) >>> 2] = value;
    this.machine.hasChanged = true;
  }
}
