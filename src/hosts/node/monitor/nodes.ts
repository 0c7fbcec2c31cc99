import { byId, counted, formatCpu } from '../../views/dom.ts';
import type { ControlsView } from './controls.ts';
import { type Link, textOf } from './link.ts';
import type { Row } from './row.ts';
import { RowList } from './row-list.ts';

const MEASURED_SECONDS = 0.5;
const WITH_SERIALS = 1;

interface TreeNode {
  /** Its serial number, which no other node has had. */
  readonly key: number;
  readonly id: number;
  readonly parent: TreeNode | undefined;
  readonly depth: number;
  readonly isGroup: boolean;
  readonly isPaused: boolean;
  readonly def: string;
  children: number;
}

/** The node tree, with each node's load. */
export class NodesView {
  private readonly controls: ControlsView;
  private readonly list = new RowList<TreeNode>(byId('nodes'), (node) => this.describe(node));
  /** Both by serial number. */
  private folded = new Set<number>();
  private loads = new Map<number, number>();
  private nodes: readonly TreeNode[] = [];

  constructor(controls: ControlsView) {
    this.controls = controls;
    controls.listen(() => this.list.draw());
  }

  /** The server may be another one after a new connection. */
  reset(): void {
    [this.nodes, this.folded, this.loads] = [[], new Set(), new Map()];
    this.show();
  }

  /** Gives the serial numbers of the nodes. */
  async refresh(link: Link): Promise<ReadonlySet<number>> {
    const groups = new Map<number, TreeNode>();
    this.nodes = await link.list('/tssynth/nodes', [WITH_SERIALS], (reply) => {
      const [id, parent, isGroup, isPaused] = [reply.int(), groups.get(reply.int()), !!reply.int(), !reply.int()];
      const [def, key] = [textOf(reply), reply.int()];
      const node = { key, id, parent, isGroup, isPaused, def, depth: (parent?.depth ?? -1) + 1, children: 0 };
      if (parent) parent.children++;
      if (isGroup) groups.set(id, node);
      return node;
    });
    const serials = new Set(this.nodes.map(({ key }) => key));
    for (const serial of this.folded) if (!serials.has(serial)) this.folded.delete(serial);
    this.show();
    return serials;
  }

  async refreshLoads(link: Link): Promise<void> {
    const serials = new Map(this.nodes.map(({ id, key }) => [id, key]));
    const rows = await link.list(
      '/tssynth/nodeCpu',
      [MEASURED_SECONDS],
      (reply) => [reply.int(), reply.float()] as const,
    );
    this.loads = new Map(rows.map(([id, cpu]) => [serials.get(id) ?? -1, cpu]));
    this.list.draw();
  }

  private show(): void {
    let foldedDepth = Number.POSITIVE_INFINITY;
    const shown = this.nodes.filter(({ key, depth }) => {
      if (depth > foldedDepth) return false;
      foldedDepth = this.folded.has(key) ? depth : Number.POSITIVE_INFINITY;
      return true;
    });
    this.list.show(shown);
  }

  private describe(node: TreeNode): Row {
    const { key, id, depth, isGroup, isPaused, def, children } = node;
    const cpu = this.loads.get(key);
    let isDim = false;
    for (let above: TreeNode | undefined = node; above; above = above.parent) isDim ||= above.isPaused;
    const share = cpu === undefined ? undefined : cpu / (this.loads.get(this.nodes[0].key) ?? 0);
    const row = { lead: `${id}`, value: formatCpu(cpu), share, depth, isDim };
    if (isGroup) {
      const note = `${counted(children, 'node')}${isPaused ? ', paused' : ''}`;
      return { ...row, name: 'group', note, isOpen: !this.folded.has(key), choose: () => this.toggle(key) };
    }
    const choose = (): void => this.controls.choose({ id, serial: key }, `${id} ${def}`);
    return { ...row, name: def, note: isPaused ? 'paused' : '', isChosen: this.controls.chosen === key, choose };
  }

  private toggle(key: number): void {
    if (!this.folded.delete(key)) this.folded.add(key);
    this.show();
  }
}
