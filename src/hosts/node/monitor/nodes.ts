import type { ControlsView } from './controls.ts';
import { byId, counted, formatCpu } from './dom.ts';
import { type Link, textOf } from './link.ts';
import { type Row, RowList } from './row-list.ts';

const MEASURED_SECONDS = 0.5;

interface TreeNode {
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
  private readonly folded = new Set<number>();
  private nodes: readonly TreeNode[] = [];
  private loads = new Map<number, number>();

  constructor(controls: ControlsView) {
    this.controls = controls;
  }

  async refresh(link: Link): Promise<void> {
    const groups = new Map<number, TreeNode>();
    this.nodes = await link.list('/tssynth/nodes', [], (reply) => {
      const [id, parent, isGroup, isPaused] = [reply.int(), groups.get(reply.int()), !!reply.int(), !reply.int()];
      const node = { id, parent, isGroup, isPaused, def: textOf(reply), depth: (parent?.depth ?? -1) + 1, children: 0 };
      if (parent) parent.children++;
      if (isGroup) groups.set(id, node);
      return node;
    });
    this.show();
  }

  async refreshLoads(link: Link): Promise<void> {
    const rows = await link.list(
      '/tssynth/nodeCpu',
      [MEASURED_SECONDS],
      (reply) => [reply.int(), reply.float()] as const,
    );
    this.loads = new Map(rows);
    this.list.draw();
  }

  private show(): void {
    let foldedDepth = Number.POSITIVE_INFINITY;
    const shown = this.nodes.filter(({ id, depth, isGroup }) => {
      if (depth > foldedDepth) return false;
      foldedDepth = isGroup && this.folded.has(id) ? depth : Number.POSITIVE_INFINITY;
      return true;
    });
    this.list.show(shown);
  }

  private describe(node: TreeNode): Row {
    const { id, depth, isGroup, isPaused, def, children } = node;
    const cpu = this.loads.get(id);
    let isDim = false;
    for (let above: TreeNode | undefined = node; above; above = above.parent) isDim ||= above.isPaused;
    const share = cpu === undefined ? undefined : cpu / (this.loads.get(0) ?? 0);
    const row = { lead: `${id}`, value: formatCpu(cpu), share, depth, isDim };
    if (isGroup) {
      const note = `${counted(children, 'node')}${isPaused ? ', paused' : ''}`;
      return { ...row, name: 'group', note, isOpen: !this.folded.has(id), choose: () => this.toggle(id) };
    }
    const choose = (): void => {
      this.controls.choose(id, `${id} ${def}`);
      this.list.draw();
    };
    return { ...row, name: def, note: isPaused ? 'paused' : '', isChosen: this.controls.subject === id, choose };
  }

  private toggle(id: number): void {
    if (!this.folded.delete(id)) this.folded.add(id);
    this.show();
  }
}
