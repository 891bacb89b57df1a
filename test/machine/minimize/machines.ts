import { Random } from '../../../core/logic/random.ts';
import { ANY_STATE, columnCount, unnamedPorts } from '../../../core/machine/machine.ts';

/** A machine from rows written as in KISS2. The first state named is the reset state. */
export function machineOf(...lines) {
  const rows = lines.map((line) => line.split(' '));
  const names = [...new Set(rows.flatMap(([, from, to]) => [from, to]))].filter((name) => name !== '*');
  const number = (name) => (name === '*' ? ANY_STATE : names.indexOf(name));
  return {
    name: 'example',
    file: 'example.kiss2',
    inputs: unnamedPorts('x', rows[0][0].length),
    outputs: unnamedPorts('y', rows[0][3].length),
    states: names.map((name) => ({ name })),
    reset: 0,
    transitions: rows.map(([when, from, to, outputs]) => ({ from: number(from), when, to: number(to), outputs })),
  };
}

const clash = (a, b) => [...a].some((value, i) => value !== '-' && b[i] !== '-' && value !== b[i]);

export const rowsConflict = (a, b) =>
  (a.from === b.from || a.from === ANY_STATE || b.from === ANY_STATE) &&
  !clash(a.when, b.when) &&
  (clash(a.outputs, b.outputs) || (a.to !== b.to && a.to !== ANY_STATE && b.to !== ANY_STATE));

/** Random rows that overlap freely, some for every state and some without a next state. */
export function overlappingMachine(seed, { states, inputs, outputs, rowsPerState = 4 }) {
  const random = new Random(seed);
  const cube = (width, free) =>
    Array.from({ length: width }, () => (random.chance(free) ? '-' : random.pick('01'))).join('');
  const transitions = [];
  for (let i = 0; i < rowsPerState * states; i++) {
    const row = {
      from: random.chance(0.02) ? ANY_STATE : i % states,
      when: cube(inputs, 0.25),
      to: random.chance(0.2) ? ANY_STATE : random.below(states),
      outputs: cube(outputs, 0.55),
    };
    if (!transitions.some((other) => rowsConflict(row, other))) transitions.push(row);
  }
  return {
    ...machineOf(`${'-'.repeat(inputs)} a a ${'-'.repeat(outputs)}`),
    states: Array.from({ length: states }, (_, state) => ({ name: `s${state}` })),
    reset: random.below(states),
    transitions,
  };
}

/** The same behaviour with each state in several copies, less a share of the rows and output bits. */
export function withCopies(machine, copies, seed, gaps = 0) {
  const random = new Random(seed);
  const size = machine.states.length;
  const offsets = Array.from({ length: copies }, (_, copy) => copy * size);
  return {
    ...machine,
    states: offsets.flatMap((_, copy) => machine.states.map(({ name }) => ({ name: `${name}c${copy}` }))),
    transitions: offsets.flatMap((offset) =>
      machine.transitions
        .filter(() => !random.chance(gaps / 2))
        .map(({ from, when, to, outputs }) => ({
          from: from + offset,
          when,
          to: to === ANY_STATE ? to : to + random.pick(offsets),
          outputs: [...outputs].map((value) => (random.chance(gaps) ? '-' : value)).join(''),
        })),
    ),
  };
}

/** The same machine with other names, and its states and rows in another order. */
export function disguised(machine, seed) {
  const random = new Random(seed);
  const numbers = random.shuffled(machine.states.keys());
  const renumber = (state) => (state === ANY_STATE ? state : numbers[state]);
  return {
    ...machine,
    states: numbers.map((_, state) => ({ name: `n${state}` })),
    reset: renumber(machine.reset),
    transitions: random
      .shuffled(machine.transitions)
      .map((row) => ({ ...row, from: renumber(row.from), to: renumber(row.to) })),
  };
}

/** For each state and input vector, what the rows say together. */
export function flatTable(machine) {
  const inputs = columnCount(machine.inputs);
  return machine.states.map((_, state) => {
    const rows = machine.transitions.filter(({ from }) => from === state || from === ANY_STATE);
    return Array.from({ length: 1 << inputs }, (_, vector) => {
      const holding = rows.filter(({ when }) => [...when].every((c, i) => c === '-' || +c === ((vector >> i) & 1)));
      return {
        to: holding.find(({ to }) => to !== ANY_STATE)?.to ?? ANY_STATE,
        outputs: Array.from(
          { length: columnCount(machine.outputs) },
          (_, i) => holding.find(({ outputs }) => outputs[i] !== '-')?.outputs[i] ?? '-',
        ).join(''),
      };
    });
  });
}

/** Whether any machine of this size does what is specified: a search over all next-state tables, as far as they matter. */
export function someMachineFits(machine, size) {
  const table = flatTable(machine);
  const vectors = table[0].length;
  const next = new Map();
  const search = (used) => {
    const pairs = new Set([machine.reset * size]);
    const demands = new Map();
    let open;
    for (const pair of pairs)
      for (const [vector, { to, outputs }] of table[Math.floor(pair / size)].entries()) {
        const entry = (pair % size) * vectors + vector;
        const earlier = demands.get(entry) ?? [];
        if (earlier.some((other) => clash(other, outputs))) return false;
        demands.set(entry, [...earlier, outputs]);
        if (to === ANY_STATE) continue;
        if (next.has(entry)) pairs.add(to * size + next.get(entry));
        else open ??= entry;
      }
    if (open === undefined) return true;
    for (let to = 0; to < Math.min(used + 1, size); to++) {
      next.set(open, to);
      if (search(Math.max(used, to + 1))) return true;
    }
    next.delete(open);
    return false;
  };
  return size > 0 && search(1);
}
