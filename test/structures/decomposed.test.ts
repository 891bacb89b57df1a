import { expect, test } from 'vitest';
import { EITHER, ONE, ZERO } from '../../core/logic/network.ts';
import { tableOf } from '../../core/machine/table.ts';
import { closedPartitions, implicationsOf } from '../../core/structures/decomposed/closed-partitions.ts';
import { checkTheorem } from '../../core/structures/decomposed/theorem.ts';
import { randomMachine } from '../support/random-machine.ts';
import { machineOf, partOf, built, registersRead, widthOf } from './support.ts';

/** Each state's `next outputs` on the inputs 00, 01 or 10, and 11. */
function tabled(moves, reset) {
  const rows = Object.entries(moves).flatMap(([state, [low, mixed, high]]) => [
    `00 ${state} ${low}`,
    `01 ${state} ${mixed}`,
    `10 ${state} ${mixed}`,
    `11 ${state} ${high}`,
  ]);
  return machineOf(Object.keys(moves), rows, reset);
}

function variableOn(machine) {
  const valueOf = (value) => (value === undefined ? EITHER : value ? ONE : ZERO);
  return (rule) =>
    Uint8Array.from(tableOf(machine).rows, ({ from, when }) => valueOf(rule(machine.states[from].name, when)));
}

const isMixed = (when) => when[0] !== when[1];
const importsAll = [0, 1].map((output) => ({ machine: 0, output }));
const broken = (...given) =>
  checkTheorem(...given)
    .filter(({ fault }) => fault)
    .map(({ id }) => id);

// The examples are those of Ślusarczyk's thesis (2004): 3.1.2 (figure 3.4) and 3.4 (figure 3.13).
const COMPLETE = tabled({
  s1: ['s1 00', 's4 11', 's3 11'],
  s2: ['s1 11', 's4 01', 's3 11'],
  s3: ['s2 00', 's4 11', 's3 11'],
  s4: ['s1 00', 's4 01', 's3 11'],
  s5: ['s5 00', 's4 11', 's3 11'],
  s6: ['s5 11', 's4 01', 's3 11'],
});
const ITSELF = { machine: COMPLETE, classes: COMPLETE.states.map((_, state) => [state]) };
const variable = variableOn(COMPLETE);
const M1 = {
  inputs: [variable((_, when) => when !== '00')],
  states: [0, 0, 1, 1, 2, 2],
  outputs: [variable((_, when) => when !== '00'), variable((state, when) => when === '00' && /[34]/.test(state))],
  imports: [],
};
const M2 = {
  inputs: [variable((_, when) => isMixed(when))],
  states: [0, 1, 0, 1, 0, 1],
  outputs: [variable((state, when) => (isMixed(when) ? /[246]/.test(state) : when === '00' && /[26]/.test(state)))],
  imports: importsAll,
};

test("the thesis's trinities meet the theorem, and with merged states all but its fifth condition", () => {
  expect(broken(COMPLETE, ITSELF, [M1, M2])).toEqual([]);
  expect(broken(COMPLETE, ITSELF, [{ ...M1, states: [0, 0, 1, 1, 0, 0] }, M2])).toEqual(['5']);
});

test.each([
  ['a partition that is not closed', [{ ...M1, states: [0, 1, 2, 2, 1, 0] }, M2], ['1']],
  [
    'an output that the machine cannot know',
    [{ ...M1, outputs: [...M1.outputs, variable((state) => state === 's1')] }, M2],
    ['2'],
  ],
  ['no import', [M1, { ...M2, imports: [] }], ['1', '2']],
  ['too little for the decoder', [M1, { ...M2, outputs: [] }], ['4']],
  [
    'an input that depends on the state',
    [M1, { ...M2, inputs: [...M2.inputs, variable((state) => state === 's1')] }],
    ['inputs'],
  ],
  [
    'information that only goes round in a loop',
    [
      { ...M1, outputs: [...M1.outputs, variable((_, when) => when === '01')], imports: [{ machine: 1, output: 1 }] },
      {
        ...M2,
        outputs: [...M2.outputs, variable((_, when) => when === '01')],
        imports: [...importsAll, { machine: 0, output: 2 }],
      },
    ],
    ['3'],
  ],
])('the checker finds %s', (_, trinities, conditions) => {
  expect(broken(COMPLETE, ITSELF, trinities)).toEqual(conditions);
});

test('a fault names two rows', () => {
  const { fault } = checkTheorem(COMPLETE, ITSELF, [M1, { ...M2, outputs: [] }]).find(({ id }) => id === '4');
  expect(fault).toBe('the output decoder cannot tell s1 on 00 from s2 on 00');
});

// Where the thesis leaves a choice of next states, the first is taken.
const INCOMPLETE = tabled(
  {
    s1: ['s1 00', 's1 -1', 's3 11'],
    s2: ['s1 11', 's1 01', 's3 11'],
    s3: ['s2 00', 's1 -1', 's3 11'],
    s4: ['s4 00', 's1 -1', 's3 11'],
    s5: ['s4 11', 's1 01', 's3 11'],
  },
  's5',
);
const COPIES = {
  s1a: ['s1a 00', 's1b -1', 's3 11'],
  s1b: ['s1a 00', 's1b 01', 's3 11'],
  s2: ['s1a 11', 's1b 01', 's3 11'],
  s3: ['s2 00', 's1b -1', 's3 11'],
  s4: ['s4 00', 's1b -1', 's3 11'],
  s5: ['s4 11', 's1b 01', 's3 11'],
};

function brokenWithCopies(changed, { states = [0, 1, 0, 1, 2, 2], reset = 's5' } = {}) {
  const machine = tabled({ ...COPIES, ...changed }, reset);
  const on = variableOn(machine);
  const outputs = [on((_, when) => when !== '00'), on((state, when) => when === '00' && /1b|3/.test(state))];
  const second = on((state, when) =>
    isMixed(when) ? /1b|2|5/.test(state) || undefined : when === '00' && /[25]/.test(state),
  );
  return broken(INCOMPLETE, { machine, classes: [[0], [0], [1], [2], [3], [4]] }, [
    { inputs: [outputs[0]], states, outputs, imports: [] },
    { inputs: [on((_, when) => isMixed(when))], states: [0, 1, 1, 0, 0, 1], outputs: [second], imports: importsAll },
  ]);
}

test("the thesis's multi-state realisation meets the theorem", () => {
  expect(brokenWithCopies({})).toEqual([]);
  expect(brokenWithCopies({}, { states: [0, 1, 0, 1, 0, 0] })).toEqual(['5']);
});

test('the checker finds copies that are out of step, wrong or silent', () => {
  expect(brokenWithCopies({ s2: ['s1b 11', 's1b 01', 's3 11'] })).toEqual(['1']);
  expect(brokenWithCopies({ s2: ['s2 11', 's1b 01', 's3 11'], s5: ['s5 11', 's1b 01', 's3 11'] })).toEqual(['copies']);
  expect(brokenWithCopies({ s1b: ['* 00', 's1b 01', 's3 11'] })).toEqual(['copies']);
  expect(brokenWithCopies({ s1b: ['s1a 0-', 's1b 01', 's3 11'] })).toEqual(['copies']);
  expect(brokenWithCopies({}, { reset: 's4' })).toEqual(['copies']);
});

test("the search finds the thesis's closed partitions", () => {
  const found = closedPartitions(implicationsOf(COMPLETE));
  expect(found).toContainEqual(M1.states);
  expect(found).toContainEqual([0, 0, 1, 1, 0, 0]);
  expect(found).not.toContainEqual(M2.states);
});

const counter = (length) => {
  const names = Array.from({ length }, (_, state) => `s${state}`);
  return machineOf(
    names,
    names.flatMap((name, at) => [`0 ${name} ${name} 0`, `1 ${name} ${names[(at + 1) % length]} ${at === 0 ? 1 : 0}`]),
  );
};
const chosen = (design) => partOf(design, 'Decompositions tried').rows.find((row) => row.at(-1) === 'yes');
const decomposed = (machine, decomposition) => built(machine, { structure: 'decomposed', decomposition });

test('counters fall apart as their lengths factorise', async () => {
  expect(chosen(await decomposed(counter(12), 'parallel')).slice(0, 5)).toEqual(['parallel', 12, 3, 4, 0]);
  expect(chosen(await decomposed(counter(9), 'serial')).slice(0, 4)).toEqual(['serial', 9, 3, 3]);
  await expect(decomposed(counter(9), 'parallel')).rejects.toThrow(/no parallel decomposition/);
  await expect(decomposed(counter(7), 'serial')).rejects.toThrow(/no serial decomposition/);
  expect(chosen(await decomposed(counter(7), 'auto'))[0]).toBe('general');
  await expect(decomposed(counter(2), 'auto')).rejects.toThrow(/too few states/);
  await expect(decomposed(counter(257), 'auto')).rejects.toThrow(/more than 256 states/);
});

test('copies give a serial decomposition to a machine with no closed partition', async () => {
  const machine = machineOf(['a', 'b', 'c'], ['0 a b 0', '0 b a 0', '0 c a 1', '1 a a 0', '1 b c 1', '1 c a 0']);
  expect(closedPartitions(implicationsOf(machine))).toEqual([]);
  const design = await decomposed(machine, 'serial');
  expect(design.codes.map((codes) => codes.length)).toEqual([2, 1, 1]);
});

test.each([
  ['parallel', [0, 1]],
  ['serial', [0]],
])('in a %s circuit, machines %j read only their own registers', async (kind, independent) => {
  let found = 0;
  for (let seed = 0; seed < 30; seed++) {
    const machine = randomMachine(seed, { states: 4 + (seed % 5), inputs: 2, gaps: 0.5 });
    const design = await decomposed(machine, kind).catch(
      (error) => expect(error.message).toMatch(/declines/) && undefined,
    );
    if (!design) continue;
    found++;
    const ownerOf = (bit) => (bit < widthOf(design, 'M1', 'M1 state') ? 0 : 1);
    design.circuit.registers.forEach(({ next }, bit) => {
      if (independent.includes(ownerOf(bit)))
        expect(registersRead(design.circuit, 2, [next]).filter((read) => ownerOf(read) !== ownerOf(bit))).toEqual([]);
    });
  }
  expect(found).toBeGreaterThan(3);
});
