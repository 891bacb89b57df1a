import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { readMachine, writeMachine } from '../../core/formats/formats.ts';
import { columnNames } from '../../core/machine/machine.ts';
import { randomMachine } from '../support/random-machine.ts';
import { kiss2, meaning, refusal } from './meaning.ts';

const csv = (source, file = 'm.csv') => readMachine(source, file).machine;
const WANTED = meaning(kiss2('0-- idle idle 000\n101 idle run 110\n--- run * 1-1\n'));
const CLEAN = 'state,go,op[1:0],next state,busy,mode\nidle,0,xx,idle,0,00\nidle,1,01,run,1,10\nrun,-,-,*,1,-1\n';

test.each([
  ['commas', CLEAN],
  ['semicolons, as Excel announces them', `sep=;\r\n${CLEAN.replaceAll(',', ';').replaceAll('\n', '\r\n')}`],
  ['tabs in UTF-16', Buffer.from(`\ufeff${CLEAN.replaceAll(',', '\t')}`, 'utf16le')],
  ['a title in a code page', Buffer.from(`Tür; Stand 3, "neu",,\n,,,\n${CLEAN}\n# Ende\n`, 'latin1')],
  ['quotes', CLEAN.replace(/[^,\n]+/g, '"$&"')],
  ['spaces and quotes', CLEAN.replace(/[^,\n]+/g, ' "$&"')],
  ['a margin of empty cells', CLEAN.replace(/.+/g, ',$&,')],
  ['vectors', 'Inputs,Present State,NEXT,Outputs\n0--,idle,idle,="000"\n\'101,idle,run,0b110\n–,run,-,1 x 1\n'],
  [
    'marked columns in any order',
    'next,out: a,in: b[2:0],Comment,state,out: c[1:0]\nidle,FALSE,0b0xx,"a, ""b""\nc",idle,00\nrun,1,101,,idle,10\n*,TRUE,x,,run,x1',
  ],
])('reads %s, by extension and by content', (_, source) => {
  for (const file of ['m.csv', 'm.txt']) expect(meaning(csv(source, file))).toEqual(WANTED);
});

test('columns become ports', () => {
  const { inputs, outputs } = csv(CLEAN);
  expect(columnNames([...inputs, ...outputs])).toEqual(['go', 'op[1]', 'op[0]', 'busy', 'mode[1]', 'mode[0]']);
  expect(csv('state,a[1],a[0],next,y\ns,0,1,s,1').inputs).toMatchObject([{ name: 'a', range: { left: 1, right: 0 } }]);
  expect(columnNames(csv('state,next,q\na,b,0\nb,a,1').outputs)).toEqual(['q']);
});

const withCell = (cell) => `state,in[3:0],next,y\n"a",0b1111,a,1\n"a",${cell},a,0\n`;

test.each([
  [withCell('11'), '3:5', 'drops the zeros'],
  [withCell('1.1E+12'), '3:5', 'rounded'],
  [withCell('01-Jan'), '3:5', 'date'],
  [withCell('1/1/2001'), '3:5', 'date'],
  [withCell('#NAME?'), '3:5', 'formula'],
  [withCell('-2'), '3:5', 'computed'],
  [withCell('0x11'), '3:5', 'hexadecimal'],
  [withCell(''), '3:5', "0 or don't care"],
  [withCell('"0011'), '3:5', 'not closed'],
  [withCell('0011,a'), '3:14', 'no heading'],
  ['state,a,next,y\ns, -   ,s,1\ns, 1 ,s,0', '2:3', 'accounting'],
  [`state,a,next,y\ns,${'1'.repeat(15)}000,s,1`, '2:3', 'rounds'],
  ['state,a,next,y\ns,0,s,1\n,1,s,1', '3:1', 'the one above'],
  ['state,a,next,y\ns,0,,1', '2:5', 'to stay'],
  ['state,a,next,y\nidle,0,Idle,1', '2:8', 'could be the state'],
  ['state,a,y,next\ns,0,1,s', '1:7', 'input or an output'],
  ['state,next,a,y\ns,s,0,1\ns,s,1,0', '1:12', 'input or an output'],
  ['y,next,a,state\n1,s,0,s', '1:1', 'input or an output'],
  ['state,a,next,a\ns,0,s,1', '1:14', 'two columns'],
  ['state,next,reset state\na,b,yes\nb,a,yes', '3:5', 'one reset state'],
  ['a,b\n1,2', '1:1', 'headings'],
  [Buffer.from('state,next\nTür,a', 'latin1'), '2:1', 'not UTF-8'],
])('refuses %j at %s', (source, place, cause) => {
  const [{ line, column, message }] = refusal(() => csv(source));
  expect([`${line}:${column}`, message]).toEqual([place, expect.stringContaining(cause)]);
});

const NAMES = [
  '=1+1',
  '@a',
  '-',
  '+1',
  '001',
  'MAR1',
  'TRUE',
  '*',
  "s'",
  "'s",
  'a ',
  'a',
  'A',
  'b;=1',
  'c,"d"',
  'é',
  '#',
];

test('what is written reads back alike, and no cell is a formula or loses digits', () => {
  for (let seed = 0; seed < 40; seed++) {
    const plain = randomMachine(seed, { states: NAMES.length, inputs: seed % 4, outputs: seed % 3, gaps: 0.3 });
    const states = NAMES.map((name, i) => ({ name, code: i.toString(2).padStart(5, '0') }));
    const machine = { ...plain, states, reset: seed % NAMES.length };
    const text = writeMachine(machine, 'csv');
    const back = csv(text);
    expect(meaning(back)).toEqual(meaning(machine));
    expect(back.states[back.reset].name).toBe(NAMES[machine.reset]);
    for (const { name, code } of back.states) expect(states).toContainEqual({ name, code });
    for (const delimiter of ',;')
      expect(
        Papa.parse(text, { delimiter })
          .data.flat()
          .filter((cell) => /^(\s*[=+\-@]|\d\d+$)/.test(cell)),
      ).toEqual([]);
  }
});
