import { fewestBits } from '../../encoding/plain.ts';
import { Random } from '../../logic/random.ts';
import { ANY_STATE, type Machine } from '../../machine/machine.ts';
import { decisionsOf } from './decisions.ts';
import { EncodingTable, localMemory, outputMemory, tableLinks } from './encoding-table.ts';
import {
  cheapest,
  codeBitsFor,
  memoryBits,
  outlineOf,
  REGISTER,
  withHeadroom,
  type Sizes,
  type TemplateKind,
} from './kind.ts';
import { condition, Replacement } from './replacement.ts';

/** The comparisons of a set with a column that all attempts at one table may take. */
const PACKING_WORK = 50_000;
const MOST_ATTEMPTS = 64;

function successorSets(machine: Machine): number[][] {
  return decisionsOf(machine).map(({ branches }) => [
    ...new Set(branches.map(({ to }) => to).filter((to) => to !== ANY_STATE)),
  ]);
}

function mostSuccessors(machine: Machine): number {
  return successorSets(machine).reduce((most, { length }) => Math.max(most, length), 1);
}

/** Each set goes to the column that already holds most of it and has room for the rest. */
function pack(sets: readonly (readonly number[])[], rows: number): Set<number>[] {
  const columns: Set<number>[] = [];
  for (const set of sets) {
    let [best, fewest]: [Set<number> | undefined, number] = [undefined, Infinity];
    for (const column of columns) {
      const added = set.reduce((count, state) => count + Number(!column.has(state)), 0);
      if (added < fewest && column.size + added <= rows) [best, fewest] = [column, added];
    }
    if (!best) columns.push((best = new Set()));
    for (const state of set) best.add(state);
  }
  return columns;
}

/**
 * Columns of at most so many states, such that the successors of each state share one. The large sets go first; later
 * attempts disturb that order. The result depends on nothing else, so what was sized to fit does fit.
 */
function columnsFor(machine: Machine, rows: number): Set<number>[] {
  const sets = [...successorSets(machine), [machine.reset]];
  const random = new Random(rows);
  const attempt = (noise: number): Set<number>[] => {
    const ranked = sets.map((set) => ({ set, rank: set.length + noise * random.fraction() }));
    return pack(
      ranked.sort((a, b) => b.rank - a.rank).map(({ set }) => set),
      rows,
    );
  };
  let best = attempt(0);
  const attempts = Math.min(MOST_ATTEMPTS, PACKING_WORK / (sets.length * best.length));
  for (let i = 1; i < attempts && best.length > Math.ceil(machine.states.length / rows); i++)
    best = cheapest([best, attempt(1 + (i % 3))], ({ length }) => length);
  return best;
}

/** Figure 3 of the paper: the next state's group follows from the state alone, and only its row from the inputs. */
export const GROUPED: TemplateKind = {
  id: 'template-grouped',
  title: 'Grouped template',
  help: "one memory gives the next state's group, and a narrow one the state within it",
  ownSizes: ['mealyOutputs', 'rowBits'],
  withinCode: 'rowBits',

  size(machines, demand) {
    const outline = { ...outlineOf(demand), mealyOutputs: demand.mealyOutputs };
    const most = (figure: (machine: Machine) => number): number => Math.max(...machines.map(figure));
    const oneColumn = codeBitsFor(
      most(({ states }) => states.length),
      demand,
    );
    const least = Math.min(oneColumn, fewestBits(withHeadroom(most(mostSuccessors), demand.headroom)));
    const choices: Sizes[] = [];
    for (let rowBits = least; rowBits <= oneColumn; rowBits++) {
      const rows = 2 ** rowBits;
      const cells = most((machine) => {
        const columns = columnsFor(machine, rows);
        return columns.length > 1 ? columns.length * rows : columns[0].size;
      });
      choices.push({ ...outline, rowBits, codeBits: Math.max(rowBits, codeBitsFor(cells, demand)) });
    }
    return cheapest(choices, (sizes) => memoryBits(GROUPED, sizes));
  },

  limits(machine, { codeBits, rowBits = 0 }) {
    const [successors, rows] = [mostSuccessors(machine), 2 ** rowBits];
    const groups = columnsFor(machine, Math.max(rows, successors)).length;
    return [
      { id: 'states', title: 'states', need: machine.states.length, room: 2 ** codeBits },
      { id: 'successors', title: 'successors of one state', need: successors, room: rows },
      { id: 'groups', title: 'groups of states', need: groups, room: 2 ** (codeBits - rowBits) },
    ];
  },

  memories(sizes) {
    const { codeBits, selectors, rowBits = 0 } = sizes;
    return [
      new Replacement(sizes).memory,
      { name: 'GSTRAM', addressBits: codeBits, width: codeBits - rowBits, feeds: 'code' },
      localMemory(sizes, codeBits + selectors, rowBits),
      outputMemory(sizes),
    ];
  },

  wire(sizes, wiring) {
    const { read, code } = wiring;
    const local = read('LSTRAM', [...code, ...new Replacement(sizes).wire(wiring)]);
    return {
      next: [...local.slice(0, sizes.rowBits), ...read('GSTRAM', code)],
      outputs: [...local.slice(sizes.rowBits), ...read('ORAM', code)],
    };
  },

  links: (sizes) => [
    ...new Replacement(sizes).links('LSTRAM'),
    [REGISTER, 'LSTRAM', 'T', sizes.codeBits],
    ...tableLinks(sizes, sizes.rowBits ?? 0),
  ],

  compile(machine, sizes) {
    const { codeBits, selectors, rowBits = 0, mealyOutputs } = sizes;
    const columns = columnsFor(machine, 2 ** rowBits);
    const table = new EncodingTable(machine, columns, rowBits, codeBits);
    const { places } = table;
    const groups = successorSets(machine).map((set) =>
      columns.findIndex((column) => set.every((to) => column.has(to))),
    );
    const decisions = decisionsOf(machine);
    const replacement = new Replacement(sizes);
    const contents = {
      MRAM: replacement.contents(machine, places),
      GSTRAM: places.map(({ state, code }) => ({ address: code, data: table.columnCode(groups[state]) })),
      LSTRAM: places.flatMap(({ state, code }) =>
        decisions[state].branches.map((branch) => ({
          address: code + condition(decisions[state], branch).padEnd(selectors, '-'),
          data: table.rowCode(groups[state], branch.to) + branch.outputs.slice(0, mealyOutputs),
        })),
      ),
      ORAM: table.mooreContents(sizes),
    };
    return { places, contents, working: [...table.working(), replacement.working(machine, places)] };
  },
};
