import { or } from '../../circuit/parts.ts';
import { binaryCode } from '../../encoding/plain.ts';
import { ANY_STATE, type Machine } from '../../machine/machine.ts';
import { agree, joined, type Outcome } from '../outcomes.ts';
import { addressesIn } from '../words.ts';
import { decisionsOf, widestDecision, type Decision } from './decisions.ts';
import { EncodingTable, localMemory, outputMemory, tableLinks } from './encoding-table.ts';
import { codeBitsFor, outlineOf, type TemplateKind } from './kind.ts';
import { condition, Replacement } from './replacement.ts';

const GATES = 'OR gates';

/** No template within `MOST_MEMORY_BITS` has this many, so counting stops here. */
const MOST_CELLS = 1 << 16;

/** The words of LSTRAM, and where the block of each state begins. `count` may be only a lower bound, without cells. */
interface Layout {
  readonly count: number;
  readonly cells: readonly Outcome[];
  readonly bases: readonly number[];
}

/**
 * A state that reads k inputs needs 2^k words at a multiple of 2^k, so that ORing the inputs into the address picks
 * one. Large blocks go first, which leaves no gap, and a block lies on earlier words wherever they agree with it.
 */
function layOut(machine: Machine, mealyOutputs: number): Layout {
  const widest = 2 ** widestDecision(machine);
  if (widest > MOST_CELLS) return { count: widest, cells: [], bases: [] };
  const free: Outcome = { to: ANY_STATE, outputs: '-'.repeat(mealyOutputs) };
  const entry: Decision = { columns: [], branches: [{ ...free, when: '', to: machine.reset }] };
  const decisions = [...decisionsOf(machine), entry];
  const cells: Outcome[] = [];
  const bases: number[] = [];
  for (const [state, decision] of [...decisions.entries()].sort((a, b) => b[1].columns.length - a[1].columns.length)) {
    const block = new Array<Outcome>(2 ** decision.columns.length).fill(free);
    for (const branch of decision.branches)
      for (const at of addressesIn(condition(decision, branch))) block[at] = joined(block[at], branch);
    let base = 0;
    while (base < cells.length && !block.every((cell, at) => agree(cell, cells[base + at]))) base += block.length;
    block.forEach((cell, at) => (cells[base + at] = joined(cells[base + at] ?? free, cell)));
    bases[state] = base;
    if (cells.length > MOST_CELLS) return { count: cells.length, cells: [], bases: [] };
  }
  return { count: cells.length, cells, bases };
}

/** Figure 7 of the paper: the selected inputs are ORed into the word of GSTRAM, and so add no address bit. */
export const MIXED: TemplateKind = {
  id: 'template-mixed',
  title: 'Mixed template',
  help: 'as the grouped template, with the selected inputs ORed into an address',
  ownSizes: ['mealyOutputs'],
  withinCode: 'selectors',

  size(machines, demand) {
    const { mealyOutputs, selectors } = demand;
    const cells = Math.max(...machines.map((machine) => layOut(machine, mealyOutputs).count));
    return { ...outlineOf(demand), mealyOutputs, codeBits: Math.max(selectors, codeBitsFor(cells, demand)) };
  },

  limits: (machine, { codeBits, mealyOutputs = 0 }) => [
    { id: 'words', title: 'words of transitions', need: layOut(machine, mealyOutputs).count, room: 2 ** codeBits },
  ],

  memories: (sizes) => [
    new Replacement(sizes, true).memory,
    { name: 'GSTRAM', addressBits: sizes.codeBits, width: sizes.codeBits, feeds: 'logic' },
    localMemory(sizes, sizes.codeBits, sizes.selectors),
    outputMemory(sizes),
  ],

  wire(sizes, wiring) {
    const { builder, read, code } = wiring;
    const base = read('GSTRAM', code);
    const group = base.slice(sizes.selectors);
    const mixed = new Replacement(sizes, true).wire(wiring).map((input, i) => or(builder, [input, base[i]]));
    const local = read('LSTRAM', [...mixed, ...group]);
    return {
      next: [...local.slice(0, sizes.selectors), ...group],
      outputs: [...local.slice(sizes.selectors), ...read('ORAM', code)],
    };
  },

  links: (sizes) => [
    ...new Replacement(sizes, true).links(GATES),
    ['GSTRAM', GATES, 'base', sizes.selectors],
    [GATES, 'LSTRAM', 'base | p', sizes.selectors],
    ['GSTRAM', 'LSTRAM', 'group', sizes.codeBits - sizes.selectors],
    ...tableLinks(sizes, sizes.selectors),
  ],

  compile(machine, sizes) {
    const { codeBits, selectors, mealyOutputs = 0 } = sizes;
    const { cells, bases } = layOut(machine, mealyOutputs);
    const columns: Set<number>[] = [];
    cells.forEach(({ to }, at) => {
      const column = (columns[at >> selectors] ??= new Set());
      if (to !== ANY_STATE) column.add(to);
    });
    const table = new EncodingTable(machine, columns, selectors, codeBits);
    const { places } = table;
    const addressOf = (at: number): string =>
      binaryCode(at % 2 ** selectors, selectors) + table.columnCode(at >> selectors);
    const replacement = new Replacement(sizes, true);
    const contents = {
      MRAM: replacement.contents(machine, places),
      GSTRAM: places.map(({ state, code }) => ({ address: code, data: addressOf(bases[state]) })),
      LSTRAM: cells.map(({ to, outputs }, at) => ({
        address: addressOf(at),
        data: table.rowCode(at >> selectors, to) + outputs,
      })),
      ORAM: table.mooreContents(sizes),
    };
    return { places, contents, working: [...table.working(), replacement.working(machine, places)] };
  },
};
