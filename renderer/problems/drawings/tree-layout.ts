import type { SearchNode } from '../../../core/accelerators/matrix/coprocessor.ts';
import type { Point } from '../../ui/geometry.ts';

/** Of a node and all below it. */
export interface Totals {
  nodes: number;
  hardware: number;
  cycles: number;
  solved: boolean;
}

export interface PlacedNode extends Point {
  readonly node: SearchNode;
  readonly totals: Totals;
  /** It stands for its subtree. */
  readonly folded: boolean;
}

export interface TreeLayout {
  readonly width: number;
  readonly height: number;
  /** Parents come before their children. */
  readonly placed: readonly PlacedNode[];
  readonly totals: Totals;
}

interface Branch {
  readonly node: SearchNode;
  readonly parent?: Branch;
  readonly children: Branch[];
  readonly totals: Totals;
}

const [ROW, MARGIN, CAPTION_ROOM, LETTER_WIDTH] = [21, 20, 170, 6.2];
export const MOST_LABEL_LETTERS = 24;
/** Bounds a chain of only children, which adds no tips. */
const MOST_OPEN_A_TIP = 3;

function addTo(sum: Totals, { nodes, hardware, cycles, solved }: Totals): Totals {
  sum.nodes += nodes;
  sum.hardware += hardware;
  sum.cycles += cycles;
  sum.solved ||= solved;
  return sum;
}

function branchesOf(nodes: readonly SearchNode[]): Branch[] {
  const byId = new Map<number, Branch>();
  for (const node of nodes) {
    const hardware = Number(node.place === 'hardware');
    const totals = { nodes: 1, hardware, cycles: node.cycles, solved: node.outcome === 'solved' };
    const branch: Branch = { node, parent: byId.get(node.parent), children: [], totals };
    branch.parent?.children.push(branch);
    byId.set(node.id, branch);
  }
  const branches = [...byId.values()];
  for (const { parent, totals } of branches.toReversed()) if (parent) addTo(parent.totals, totals);
  return branches;
}

/** Opens the roots, then the way to a solution, then always the largest subtree, while the tips stay few enough. */
function opened(roots: readonly Branch[], mostTips: number): Set<Branch> {
  const open = new Set(roots);
  const waiting = roots.flatMap(({ children }) => children);
  let tips = roots.reduce((sum, { children }) => sum + Math.max(1, children.length), 0);
  while (waiting.length > 0 && open.size < MOST_OPEN_A_TIP * mostTips) {
    waiting.sort((a, b) => Number(a.totals.solved) - Number(b.totals.solved) || a.totals.nodes - b.totals.nodes);
    const [branch] = waiting.splice(-1);
    if (branch.children.length === 0 || tips + branch.children.length - 1 > mostTips) continue;
    tips += branch.children.length - 1;
    open.add(branch);
    waiting.push(...branch.children);
  }
  return open;
}

/**
 * From left to right, with a row for each tip. A node lies in the row of its first child, so that in a search that goes
 * depth first no node moves when others arrive. With `top`, only that node's subtree is shown.
 */
export function layOutTree(nodes: readonly SearchNode[], mostTips: number, top?: number): TreeLayout {
  const branches = branchesOf(nodes);
  const forest = branches.filter(({ parent }) => !parent);
  const chosen = branches.filter(({ node }) => node.id === top);
  const roots = chosen.length > 0 ? chosen : forest;
  const open = opened(roots, mostTips);
  const letters = nodes.reduce((most, { label }) => Math.max(most, label.length), 4);
  const pitch = Math.round(24 + LETTER_WIDTH * Math.min(letters, MOST_LABEL_LETTERS));
  const placed: PlacedNode[] = [];
  let [rows, right] = [0, 0];
  const place = (branch: Branch, x: number): void => {
    const { node, totals, children } = branch;
    const folded = children.length > 0 && !open.has(branch);
    placed.push({ node, totals, folded, x, y: MARGIN + rows * ROW });
    right = Math.max(right, x);
    if (folded || children.length === 0) rows++;
    else for (const child of children) place(child, x + pitch);
  };
  for (const root of roots) place(root, pitch);
  const nothing = { nodes: 0, hardware: 0, cycles: 0, solved: false };
  const totals = forest.reduce((sum, root) => addTo(sum, root.totals), nothing);
  return { width: right + CAPTION_ROOM, height: 2 * MARGIN + Math.max(0, rows - 1) * ROW, placed, totals };
}
