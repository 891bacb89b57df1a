import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { describeCondition } from '../../core/formats/condition.ts';
import { applyEdit, readRules } from '../../core/formats/edit/edit.ts';
import { EditRefused } from '../../core/formats/edit/editor.ts';
import { readMachine, writeMachine } from '../../core/formats/formats.ts';
import { Random } from '../../core/logic/random.ts';
import { columnCount } from '../../core/machine/machine.ts';
import { simulateStep } from '../../core/machine/simulate.ts';
import { allVectors } from '../support/plain-circuit.ts';
import { randomMachine } from '../support/random-machine.ts';
import { ROOT } from '../support/oracles.ts';

const fsm = (text) => ({ text, name: 'm', format: 'fsm' });
const kiss2 = (text) => ({ text, name: 'm', format: 'kiss2' });
const HEAD = 'input a, b\noutput y\nstate B { }\nstate C { }\n';
const inState = (body, edit) => applyEdit(fsm(`${HEAD}state A {${body}}`), edit).slice(HEAD.length + 9, -1);
const remove = (rule) => ({ kind: 'remove-rule', rule });
const add = (from, state, condition, outputs = '') => ({ kind: 'add-rule', from, to: { state }, condition, outputs });

describe('.fsm', () => {
  test.each([
    ['\n  if a -> B # why\n  else if b -> C\n', remove(0), '\n  if a { } # why\n  else if b -> C\n'],
    ['\n  if a -> B\n  else if b -> C { y = 1 }\n', remove(1), '\n  if a -> B\n'],
    [' if a -> B else -> C; y = 1 ', remove(1), ' if a -> B ; y = 1 '],
    [' if a -> B { if b { y = 1 } } ', remove(0), ' if a { if b { y = 1 } } '],
    [' if (a || b) -> B ', { kind: 'change-rule', rule: 0, condition: '!a' }, ' if !a -> B '],
    [' if a -> B else -> C ', { kind: 'change-rule', rule: 1, condition: 'b' }, ' if a -> B else if b -> C '],
    [' -> B ', { kind: 'change-rule', rule: 0, condition: 'b', to: 'stay' }, ' if b -> stay '],
    ['\n\tif a -> B\n', add('A', 'C', '!a', 'y = 1'), '\n\tif a -> B\n\tif !a -> C { y = 1 }\n'],
    ['\n  if a -> B # why\n', add('A', 'C', 'b'), '\n  if a -> B # why\n  else if b -> C\n'],
    [' ', add('A', 'C', ''), '\n  -> C\n'],
  ])('edits %j', (body, edit, wanted) => expect(inState(body, edit)).toBe(wanted));

  test.each([
    [add('A', 'C', 'a && b'), /conflict/],
    [add('A', 'C', 'nope'), /nope/],
    [add('A', 'C', 'b -> B } state D { if b'), /In the condition/],
    [add('A', 'Z', 'b'), /no state 'Z'/],
    [{ kind: 'add-state', name: 'B' }, /already/],
    [{ kind: 'remove-state', state: 'B' }, /reset state/],
  ])('refuses %j', (edit, reason) => expect(() => inState(' if a -> B ', edit)).toThrow(reason));

  test('quotes a name, and leaves signals and comments of that name alone', () => {
    const text = 'input go\r\nreset go\r\nstate go { if go -> go } # go\r\n';
    expect(applyEdit(fsm(text), { kind: 'rename-state', state: 'go', name: 'if' })).toBe(
      'input go\r\nreset "if"\r\nstate "if" { if go -> "if" } # go\r\n',
    );
  });
});

describe('KISS2', () => {
  const table = kiss2('.i 2\n.o 1\n.p 3\n.s 3\n0- a b 1 # first\n-- b \\\n a 0\n1- a c 0\n.e\n');

  test('keeps the implicit reset state and the counts', () => {
    expect(applyEdit(table, remove(0))).toBe('.i 2\n.o 1\n.p 2\n.s 3\n# first\n.r a\n-- b \\\n a 0\n1- a c 0\n.e\n');
  });

  test('keeps a state that loses its last row', () => {
    expect(applyEdit(table, remove(2))).toContain('\n-- c * -\n');
  });

  test('turns a condition into rows', () => {
    const text = applyEdit(table, add('c', 'a', 'x[1] != x[0]', 'y = 1'));
    expect(text.split('\n')).toEqual(expect.arrayContaining(['.p 5', '10 c a 1', '01 c a 1']));
  });

  test.each(['two words', 'a#b', '*', '.e'])('refuses the name %s', (name) => {
    expect(() => applyEdit(table, { kind: 'add-state', name })).toThrow(/KISS2 cannot hold/);
  });
});

describe('random edits, read back', () => {
  const folder = join(ROOT, 'resources/examples');
  const examples = readdirSync(folder)
    .filter((file) => /\.(fsm|kiss2)$/.test(file))
    .map((file) => (file.endsWith('.fsm') ? fsm : kiss2)(readFileSync(join(folder, file), 'utf8')));
  const generated = [1, 2, 3, 4, 5, 6].flatMap((seed) => {
    const machine = randomMachine(seed, { gaps: 0.4 });
    return [fsm(writeMachine(machine, 'fsm')), kiss2(writeMachine(machine, 'kiss2').replace(/^\.r .*\n/m, ''))];
  });
  const read = ({ text, name, format }) => readMachine(text, name, format);
  const namesOf = (machine) => machine.states.map(({ name }) => name);
  const cycle = (machine, state, inputs) => {
    const { next, outputs } = simulateStep(machine, namesOf(machine).indexOf(state), inputs);
    return { next: machine.states[next]?.name, outputs };
  };

  test.each([...examples, ...generated].map((document, seed) => [seed, document]))('%i', (seed, first) => {
    const random = new Random(seed);
    const pick = (items) => items[random.below(items.length)];
    let document = first;
    let made = 0;
    for (let round = 0; round < 28; round++) {
      const { machine, rules } = readRules(document);
      const [state, other, rule] = [pick(namesOf(machine)), pick(namesOf(machine)), pick(rules)];
      const name = pick(['n', 'wait-', '<b>"', 'é']) + round;
      const vectors = random.shuffled(allVectors(columnCount(machine.inputs))).slice(0, 16);
      const condition = describeCondition([vectors[0]], machine.inputs);
      const edit = [
        { kind: 'add-state', name },
        { kind: 'rename-state', state, name },
        { kind: 'set-reset', state },
        add(state, other, condition),
        { kind: 'change-rule', rule: rule?.id, to: { state: other } },
        remove(rule?.id),
        { kind: 'remove-state', state },
      ][round % 7];
      let text;
      try {
        text = applyEdit(document, edit);
      } catch (error) {
        expect(error).toBeInstanceOf(EditRefused);
        expect(error.message).toMatch(/conflict|never taken|is the reset state|no longer there/);
        continue;
      }
      made++;
      const { machine: after, warnings } = read({ ...document, text });
      expect(warnings.filter(({ code }) => code.endsWith('-count'))).toEqual([]);
      if (edit.kind !== 'remove-state') expect(text.match(/#.*/g)).toEqual(document.text.match(/#.*/g));

      const renamed = (each) => (edit.kind === 'rename-state' && each === state ? name : each);
      const kept = namesOf(machine).filter((each) => edit.kind !== 'remove-state' || each !== state);
      const added = edit.kind === 'add-state' ? [name] : [];
      expect(namesOf(after).sort()).toEqual([...kept.map(renamed), ...added].sort());
      const reset = edit.kind === 'set-reset' ? state : renamed(machine.states[machine.reset].name);
      expect(after.states[after.reset].name).toBe(reset);

      for (const from of kept)
        for (const inputs of vectors) {
          const [was, is] = [cycle(machine, from, inputs), cycle(after, renamed(from), inputs)];
          const target = rule?.to === 'stay' ? from : rule?.to.state;
          const tookRule = 'rule' in edit && (rule.from ?? from) === from && was.next === target;
          if (tookRule && edit.kind === 'change-rule') expect([other, was.next]).toContain(is.next);
          else if (edit.kind === 'add-rule' && from === state && inputs === vectors[0]) {
            if (!rules.some(({ overrides }) => overrides)) expect(is.next).toBe(other);
          } else if (!tookRule && !(edit.kind === 'remove-state' && was.next === state))
            expect(is, `${JSON.stringify(edit)} in ${from}`).toEqual({ ...was, next: renamed(was.next) });
        }
      document = { ...document, text };
    }
    expect(made).toBeGreaterThan(16);
  });
});
