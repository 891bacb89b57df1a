import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { describeCondition } from '../../core/formats/condition.ts';
import { InputError } from '../../core/formats/diagnostic.ts';
import { readMachine, writeMachine } from '../../core/formats/formats.ts';
import { findUncovered } from '../../core/logic/cover.ts';
import { cubeContains } from '../../core/logic/cube.ts';
import { Random } from '../../core/logic/random.ts';
import { checkMachine } from '../../core/machine/check.ts';
import { ANY_STATE, rowsByState } from '../../core/machine/machine.ts';
import { benchmarkFiles, lacks, lacksShared, ROOT, run } from '../support/oracles.ts';
import { fsm, kiss2, meaning, placed, refusal, tangledTable } from './meaning.ts';

const convert = (machine, format) => readMachine(writeMachine(machine, format), 'converted').machine;

test('conversion keeps the exact meaning: overlaps, gaps and conflicts too', () => {
  for (let seed = 0; seed < 400; seed++) {
    const table = tangledTable(seed);
    const outputDefaults = '1-0'.slice(0, table.transitions[0].outputs.length);
    const machine = seed % 2 ? table : { ...table, outputDefaults };
    const text = convert(machine, 'fsm');
    expect(meaning(text), `seed ${seed}`).toEqual(meaning(machine));
    const back = convert(text, 'kiss2');
    expect(back.states[back.reset].name).toBe(machine.states[machine.reset].name);
    // KISS2 keeps a state that nothing names by giving it a row that says nothing.
    const said = (some) => JSON.parse(JSON.stringify(meaning(some)).replace(/"\* -*"/g, '"none"'));
    expect(said(back), `seed ${seed}`).toEqual(said(machine));
  }
});

/** Whether `b` demands all that `a` does; their states are in the same order. */
function demandsAll(a, b) {
  const others = rowsByState(b);
  return rowsByState(a).every((rows, state) =>
    rows.every((row) => {
      const agreeing = others[state].filter(
        ({ to, outputs }) => (row.to === ANY_STATE || to === row.to) && cubeContains(row.outputs, outputs),
      );
      return (
        findUncovered(
          agreeing.map(({ when }) => when),
          row.when,
        ) === undefined
      );
    }),
  );
}

test.skipIf(lacksShared())(
  'every benchmark survives both formats',
  () => {
    for (const file of benchmarkFiles()) {
      const { machine } = readMachine(readFileSync(file), file);
      const text = convert(machine, 'fsm');
      expect(text.states.map(({ name }) => name)).toEqual(machine.states.map(({ name }) => name));
      expect(text.reset).toBe(machine.reset);
      // Tidied rows say more than those they came from, so that direction goes one demand at a time.
      const single = text.transitions.flatMap((row) => [
        { ...row, outputs: '-'.repeat(row.outputs.length) },
        ...[...row.outputs].flatMap((value, i) =>
          value === '-'
            ? []
            : { ...row, to: ANY_STATE, outputs: ('-'.repeat(i) + value).padEnd(row.outputs.length, '-') },
        ),
      ]);
      expect(demandsAll(machine, text) && demandsAll({ ...text, transitions: single }, machine), file).toBe(true);
      expect(writeMachine(convert(machine, 'kiss2'), 'kiss2')).toBe(writeMachine(machine, 'kiss2'));
    }
  },
  60_000,
);

test('any KISS2 name and code survives the language', () => {
  const machine = kiss2('.ilb if a"b\n.ob q\\ 1\n00 state 0 10\n11 0 stay 01\n.code 0 01');
  const back = convert(machine, 'fsm');
  expect(writeMachine(back, 'kiss2').replace(/^\.p.*\n|^-- .*\n/gm, '')).toBe(
    writeMachine(machine, 'kiss2').replace(/^\.p.*\n/m, ''),
  );
});

test('damaged files are read or refused with a place, never crash', () => {
  const random = new Random(1);
  let refused = 0;
  for (const name of ['uart_rx.fsm', 'i2c_master.fsm', 'traffic_light.kiss2']) {
    const words = readFileSync(`${ROOT}/resources/examples/${name}`, 'utf8')
      .replace(/#.*/g, '')
      .split(/( +|\n)/);
    for (let round = 0; round < 200; round++) {
      const damage = random.pick([random.pick(words), '', random.pick('{}[]()"?~*.\\;0')]);
      try {
        checkMachine(readMachine(words.with(random.below(words.length), damage).join(''), name).machine);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        expect(error.message).toMatch(/:[1-9]\d*:[1-9]\d*: error: .*\n {2}fix: /);
        refused++;
      }
    }
  }
  expect(refused).toBeGreaterThan(100);
});

test('conditions are worded over the ports', () => {
  const { inputs } = fsm('input go, op[3:0], up[0:2]\nstate s {}');
  expect(describeCondition(['1-10----', '01-0---1'], inputs)).toBe(
    'go && op[2:1] == 0b10 || !go && op[3:1] == 0b1?0 && up[2]',
  );
  expect([describeCondition([], inputs), describeCondition(['--------'], inputs)]).toEqual(['0', '1']);
});

test('DOT is not read', () => {
  expect(placed(refusal(() => readMachine('digraph g {}', 'stdin')))).toEqual(['1:1 format']);
});

test.skipIf(lacks('dot'))('Graphviz draws names as they are written', () => {
  const machine = kiss2('.ilb go\n.ob z\n1 a"];b \\N&lt; 1\n0 a"];b a"];b 0\n- \\N&lt; * 1\n0 * * -');
  const { status, stdout, stderr } = run('dot', ['-Tjson'], { input: writeMachine(machine, 'dot') });
  expect([status, stderr]).toEqual([0, '']);
  const { objects, edges } = JSON.parse(stdout);
  const drawn = (items) => items.flatMap((item) => item._ldraw_ ?? []).flatMap(({ text }) => text ?? []);
  expect(drawn(objects)).toEqual(['a"];b', '\\N&lt;', 'z = 1', 'every state']);
  expect(drawn(edges).sort()).toEqual(['!go / z = 0', 'go / z = 1']);
});
