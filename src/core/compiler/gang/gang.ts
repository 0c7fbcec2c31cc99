// A recurrence cannot be computed four samples at a time, but four synths of one def can share it, a lane for each.
// This turns a def's block into one for such a gang. It leaves the state where the def's own code keeps it, so a synth
// may be in a gang in one block and alone in the next.
import { alignUp, GANG_SIZE, ScratchField } from '../../memory/layout.ts';
import {
  callOf,
  copyOf,
  getNode,
  int,
  isFloating,
  type Node,
  nested,
  type Procedure,
  procedureOf,
  Region,
  SCRATCH,
  setNode,
  Variable,
  walk,
} from '../ir.ts';
import { append } from '../loops/block-loop.ts';
import type { Frame } from '../storage.ts';
import { guarded, type Piece } from './pieces.ts';
import { type Member, writeSharedLoop } from './shared-loop.ts';
import { constantBehind } from './uniform.ts';

const HEADERS = new Region("the members' scratch headers", 'shared');

/** Returns the entry. Each member gets a scratch space of its own, so that grows. */
export function writeGang(pieces: readonly Piece[], scratch: Frame): Procedure {
  const bodies = passThroughScratch(pieces, scratch);
  // An odd number of cache lines keeps the members' signals from evicting each other.
  const stride = alignUp(scratch.size, 128) + 64;
  scratch.size = GANG_SIZE * stride;
  const membersIn = (list: Node[]): Member[] =>
    Array.from({ length: GANG_SIZE }, (_, lane) => ({
      synth: append(list, 'load', 'i32', [SCRATCH], ScratchField.members + 4 * lane, HEADERS),
      scratchOffset: lane * stride,
    }));

  const entry: Node[] = [];
  const members = membersIn(entry);
  const copy = (from: number, to: number): Node =>
    append(entry, 'store', 'void', [SCRATCH, append(entry, 'load', 'i32', [SCRATCH], from, HEADERS)], to, HEADERS);
  for (const [lane, { scratchOffset }] of members.entries()) {
    copy(ScratchField.memberJournals + 4 * lane, scratchOffset + ScratchField.journal);
    copy(ScratchField.block, scratchOffset + ScratchField.block);
  }
  const noteMember = (list: Node[], synth: Node): Node =>
    append(list, 'store', 'void', [SCRATCH, synth], ScratchField.member, HEADERS);
  const inTurns = (own: readonly Procedure[]): Node[] => {
    const list: Node[] = [];
    for (const { synth, scratchOffset } of own.length > 0 ? members : []) {
      const space = append(list, 'add', 'i32', [SCRATCH, int(scratchOffset)]);
      noteMember(list, synth);
      for (const procedure of own) list.push(callOf(procedure, synth, space));
    }
    return list;
  };
  const own: Procedure[] = [];
  for (const [index, { uniform, guard }] of pieces.entries()) {
    if (!uniform) {
      own.push(procedureOf(bodies[index]));
      continue;
    }
    entry.push(...inTurns(own.splice(0)));
    const alone = guard && inTurns([procedureOf(guarded(guard, copyOf(bodies[index])))]);
    const head: Node[] = [];
    const loop = writeSharedLoop(bodies[index], uniform, membersIn(head));
    const shared = callOf(procedureOf([...head, ...loop]));
    entry.push(guard && alone ? nested('if', [isSetInAll(entry, guard, members)], [shared], alone) : shared);
  }
  entry.push(...inTurns(own));
  noteMember(entry, int(0));
  return procedureOf(entry);
}

function isSetInAll(list: Node[], { offset = 0 }: Variable, members: readonly Member[]): Node {
  return members
    .map(({ scratchOffset }) => append(list, 'load', 'bool', [SCRATCH], scratchOffset + offset, HEADERS))
    .reduce((all, flag) => append(list, 'and', 'bool', [all, flag]));
}

/** Gives a place in the scratch space to each value and local that outlives its piece. Returns the pieces' new code. */
function passThroughScratch(pieces: readonly Piece[], scratch: Frame): Node[][] {
  const place = (variable: Variable): Variable => {
    const size = variable.type === 'f64' ? 8 : variable.type.includes('x') ? 16 : 4;
    return Object.assign(variable, { offset: scratch.place(size, size), home: SCRATCH });
  };
  for (const { guard } of pieces) if (guard) place(guard);
  const homes = new Map<Node | Variable, Piece>();
  const saved = new Map<Node, Variable>();
  const bodies = pieces.map((piece) => {
    const fetched = new Map<Node, Node>();
    const body: Node[] = [];
    const fetch = (value: Node): Node => {
      if (isFloating(value) || (homes.get(value) ?? piece) === piece) return value;
      if (piece.uniform && constantBehind(value)) return constantBehind(value) as Node;
      if (!saved.has(value)) saved.set(value, place(new Variable(value.type)));
      if (!fetched.has(value)) fetched.set(value, body[body.push(getNode(saved.get(value) as Variable)) - 1]);
      return fetched.get(value) as Node;
    };
    for (const node of piece.nodes) {
      walk([node], (inner) => {
        inner.args = inner.args.map(fetch);
        const variable = inner.ref as Variable;
        if ((inner.op !== 'get' && inner.op !== 'set') || variable.offset !== undefined) return;
        if ((homes.get(variable) ?? piece) !== piece) place(variable);
        homes.set(variable, piece);
      });
      homes.set(node, piece);
      body.push(node);
    }
    return body;
  });
  const withSave = (node: Node): Node[] =>
    saved.has(node) ? [node, setNode(saved.get(node) as Variable, node)] : [node];
  return bodies.map((body) => body.flatMap(withSave));
}
