import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readMachine } from '../../../core/formats/formats.ts';
import { tokenize } from '../../../core/formats/fsm/lexer.ts';
import { parseFsm } from '../../../core/formats/fsm/parser.ts';
import { Source } from '../../../core/formats/fsm/source.ts';
import { Random } from '../../../core/logic/random.ts';
import { checkMachine } from '../../../core/machine/check.ts';
import { ROOT } from '../../support/oracles.ts';
import { fsm, meaning, placed, refusal, step, vectors } from '../meaning.ts';

/** A random condition over `a` and `v[3:0]`: its text, and a function that computes it. */
function randomCondition(random, depth) {
  const [bit, number] = [random.below(4), random.below(16)];
  if (depth === 0)
    return random.pick([
      ['a', (a) => a === 1],
      [`v[${bit}]`, (_, v) => ((v >> bit) & 1) === 1],
      [`v == ${number}`, (_, v) => v === number],
      [`v != 0x${number.toString(16)}`, (_, v) => v !== number],
      [`v < 4'd${number}`, (_, v) => v < number],
      [`${number} <= v`, (_, v) => number <= v],
      ['v[3:2] > v[1:0]', (_, v) => v >> 2 > (v & 3)],
      [`{a, v[0]} >= ${bit}`, (a, v) => a * 2 + (v & 1) >= bit],
      ['v == 0b1??0', (_, v) => (v & 9) === 8],
      [`(~v & ${number} | 1) == 1`, (_, v) => ((~v & number) | 1) === 1],
    ]);
  const [[left, p], [right, q]] = [0, 1].map(() => randomCondition(random, random.below(depth)));
  return random.pick([
    [`!(${left})`, (a, v) => !p(a, v)],
    [`(${left}) && (${right})`, (a, v) => p(a, v) && q(a, v)],
    [`(${left}) || (${right})`, (a, v) => p(a, v) || q(a, v)],
    [`(${left}) ^ (${right})`, (a, v) => p(a, v) !== q(a, v)],
  ]);
}

/** A random block, and a function that runs it as a program in which later assignments win. */
function randomBlock(random, depth) {
  const parts = [];
  const target = random.pick(['S', 'T']);
  if (random.chance(0.5)) parts.push([`-> ${target}`, (result) => (result.next = target)]);
  for (const output of ['p', 'q']) {
    const [text, value] = random.pick([['0', () => 0], ['1', () => 1], randomCondition(random, 1)]);
    if (random.chance(0.4))
      parts.push([`${output} = ${text}`, (result, a, v) => (result[output] = Number(value(a, v)))]);
  }
  if (depth > 0) {
    const arms = Array.from({ length: 1 + random.below(3) }, () => [
      randomCondition(random, 2),
      randomBlock(random, depth - 1),
    ]);
    if (random.chance(0.5)) arms.push([['', () => true], randomBlock(random, depth - 1)]);
    const text = arms.map(([[condition], [body]]) => `${condition && `if ${condition}`} {\n${body}\n}`).join(' else ');
    parts.push([text, (result, a, v) => arms.find(([[, taken]]) => taken(a, v))?.[1][1](result, a, v)]);
  }
  return [parts.map(([text]) => text).join('\n'), (...state) => parts.forEach(([, run]) => run(...state))];
}

test('random programs mean what an interpreter makes of them', () => {
  for (let seed = 0; seed < 300; seed++) {
    const random = new Random(seed);
    const [body, runBody] = randomBlock(random, 2);
    const [override, runOverride] = seed % 3 ? ['', () => {}] : randomBlock(random, 1);
    const text = `input a, v[3:0]\noutput p, q = 1\nstate S {\n${body}\n}\nstate T {}\noverride {\n${override}\n}`;
    const expected = vectors(5).map((_, n) => {
      const result = { next: 'S', p: 0, q: 1 };
      for (const run of [runBody, runOverride]) run(result, n >> 4, n & 15);
      return `${result.next} ${result.p}${result.q}`;
    });
    expect(meaning(fsm(text)).S, text).toEqual(expected);
  }
});

test('free outputs, free next states and gaps', () => {
  const rules =
    'input a, b\noutput y = 1, z, w = ?\nstate s { if a && b -> any { y = ? } else if a -> stay { w = 0 } }';
  expect(meaning(fsm(rules)).s).toEqual(['s 10-', 's 10-', 's 100', '* -0-']);
  expect(meaning(fsm(`${rules}\ngaps free`)).s).toEqual(['none', 'none', 's 1-0', '* ---']);
  expect(fsm(rules).outputDefaults).toBe('1--');
});

test('rules side by side must agree, and a conflict names both lines', () => {
  const machine = fsm('input a, b\nalways { if a -> s }\nstate s {\nif b -> t\n}\nstate t {}');
  expect(checkMachine(machine).filter(({ code }) => code === 'conflict')).toMatchObject([
    { line: 4, related: [{ line: 2 }], message: expect.stringContaining('a=1 b=1') },
  ]);
});

test('names, codes, constants and rising ranges', () => {
  const machine = fsm(
    'machine "my fsm"; reset b; input v[0:2]; output y[1:0]\nconst K = 0b110\nlet low = v[1:2]\nstate a = 1 { y = low ^ K[1:0] } state b = K { y[0] = low[1] }',
  );
  expect(machine).toMatchObject({ name: 'my fsm', reset: 1, states: [{ code: '001' }, { code: '110' }] });
  expect([step(machine, 'a', '001'), step(machine, 'b', '010')]).toEqual(['a 11', 'b 01']);
});

test('wide buses stay compact', () => {
  const machine = fsm('input d[31:0], go\noutput q[31:0]\nstate s { q = d; if go && d > 1000 -> t }\nstate t {}');
  expect(machine.transitions.length).toBeLessThan(130);
  expect(step(machine, 's', `${'10'.repeat(16)}1`)).toBe(`t ${'10'.repeat(16)}`);
});

const HEAD = 'input go, op[3:0]\noutput y\n';
test.each([
  ['state idle { if og -> idle }', '3:17 unknown-name', "did you mean 'go'?"],
  ['state idle { -> IDLE }', '3:17 unknown-state', "did you mean 'idle'?"],
  ['stat s {}', '3:1 syntax', "did you mean 'state'?"],
  ['state s { if go and go -> s }', '3:17 syntax', '&&'],
  ['state s { if op = 1 -> s }', '3:17 syntax', '=='],
  ['state s { if op -> s }', '3:14 width', 'x != 0'],
  ['state s { if op == 16 -> s }', '3:20 width', '0b'],
  ['state s { if op == 0010 -> s }', '3:20 number', '0b0010'],
  ['state s { if op[4] -> s }', '3:16 select', 'within'],
  ['state s { if op[0:1] == 1 -> s }', '3:16 select', '[1:0]'],
  ['state s { if op < 0b1? -> s }', '3:19 wildcard', '=='],
  ['state s { go = 1 }', '3:11 not-output', 'outputs'],
  ['state s { if y -> s }', '3:14 not-input', 'let'],
  ['state s { if go -> s y = 1 }', '3:22 syntax', ';'],
  ['state s {\nstate t {}', '3:9 syntax', '}'],
  ['state s {} state s {}', '3:18 duplicate-name', 'rename'],
  ['state while {}', '3:7 syntax', '"while"'],
  ['const K = go\nstate s { y = K }', '3:11 not-constant', 'let'],
  ['input w[8]\nstate s {}', '3:8 syntax', '[7:0]'],
  ['input w[999999999:0]\nstate s {}', '3:7 too-wide', 'range'],
  ['/* state s {}', '3:1 syntax', '*/'],
  ['', '1:1 no-states', 'state'],
  ['input a[31:0], b[31:0]\nstate s { if a == b -> s }', '4:14 too-complex', 'outside'],
])('refuses %j', (text, where, mend) => {
  const diagnostics = refusal(() => fsm(HEAD + text));
  expect(placed(diagnostics)).toEqual([where]);
  expect(diagnostics[0].mend).toContain(mend);
});

test('depth is an error, length is not', () => {
  const chain = Array.from({ length: 5000 }, (_, i) => `let c${i + 1} = !c${i}`).join('\n');
  for (const text of [
    `let c = ${'('.repeat(1e5)}`,
    `let c = ${'!'.repeat(1e5)}`,
    `state s { ${'if go {'.repeat(1e4)}`,
    `let c0 = go\n${chain}\nstate s {}`,
  ])
    expect(refusal(() => fsm(HEAD + text))[0].code).toBe('too-deep');
  const arms = Array.from({ length: 1024 }, (_, i) => `if v == ${i} { y = ${i % 3 ? 0 : 1} }`).join(' else ');
  expect(step(fsm(`input v[9:0]\noutput y\nstate s { ${arms} }`), 's', '1111111111')).toBe('s 1');
});

test('several mistakes show in one run, and a dead branch warns', () => {
  expect(placed(refusal(() => fsm('state a { -> }\nstate b { if }')))).toEqual(['1:14 syntax', '2:14 syntax']);
  expect(placed(readMachine(`${HEAD}state s { if go -> s else if go -> s }`, 'a.fsm').warnings)).toEqual([
    '3:22 dead-branch',
  ]);
});

test('tokens and the tree carry their offsets', () => {
  const text = 'state "a b" { if go -> c { y = 1 } } # end';
  const cut = ({ start, end }) => text.slice(start, end);
  const [state] = parseFsm(new Source(text, 'a.fsm'));
  const [arm] = state.body.statements[0].arms;
  expect([state, state.name, arm, arm.body[0].target].map(cut)).toEqual([
    text.slice(0, -6),
    '"a b"',
    'if go -> c { y = 1 }',
    'c',
  ]);
  expect(tokenize('if @ 1 # x').map(({ kind }) => kind)).toEqual(['keyword', 'invalid', 'number', 'comment']);
});

test("the manual's example has no findings", () => {
  const [, text] = /```fsm\n([^]*?)```/.exec(readFileSync(`${ROOT}/docs/language.md`, 'utf8'));
  expect(checkMachine(fsm(text))).toEqual([]);
});
