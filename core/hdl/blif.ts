import { FIRST_INPUT, signalLayout, type Circuit, type Lut, type Signal } from '../circuit/circuit.ts';
import { columnNames } from '../machine/machine.ts';
import { Scope, type NameRules, type Renaming, type Wish } from './scope.ts';

// Blanks part words, `#` starts a comment, `\` joins lines, and Yosys keeps a leading `$` for its own nets.
const UNFIT = /[\s\p{C}#\\]|^[$.]/gu;

const BLIF_RULES: NameRules = {
  key: (name) => name,
  fault: (name) => (name === '' || name.search(UNFIT) >= 0 ? 'has a character that BLIF cannot hold' : undefined),
  mend: (name) => name.replace(UNFIT, '_') || '_',
};

function blifNames(
  circuit: Circuit,
  name: string,
): { scope: Scope; model: string; columns: string[]; renamings: Renaming[] } {
  const models = new Scope(BLIF_RULES, []);
  const [model] = models.grant([{ kind: 'top', name }]);
  const scope = new Scope(BLIF_RULES, circuit.clocking.enable ? ['en'] : []);
  const columns = scope.grant([
    ...columnNames(circuit.inputs).map((name): Wish => ({ kind: 'input', name })),
    ...columnNames(circuit.outputs).map((name): Wish => ({ kind: 'output', name })),
  ]);
  return { scope, model, columns, renamings: [...models.renamings, ...scope.renamings] };
}

export function blifRenamings(circuit: Circuit, name: string): Renaming[] {
  return blifNames(circuit, name).renamings;
}

/** A LUT's rows: its ones, or its zeros if they are fewer. */
function coverRows({ fanins, table }: Lut): string[] {
  const ones = table.replaceAll('0', '').length;
  const value = ones === 0 || (ones * 2 > table.length && ones < table.length) ? '0' : '1';
  return [...table].flatMap((entry, m) =>
    entry === value ? [`${fanins.map((_, i) => (m >> i) & 1).join('')} ${value}`] : [],
  );
}

/** The circuit as `.names` and `.latch` alone. There is no reset port: the latches start in the reset state. */
export function writeBlif(circuit: Circuit, name: string): string {
  const { registers, luts, drivers, clocking } = circuit;
  const { firstRegister, firstLut } = signalLayout(circuit);
  const { scope, model, columns } = blifNames(circuit, name);
  const inputs = columns.slice(0, firstRegister - FIRST_INPUT);
  const outputs = columns.slice(inputs.length);

  // A register or a LUT takes the name of an output that it drives, which saves a buffer.
  const outputOf = new Map(drivers.map((driver, column): [Signal, string] => [driver, outputs[column]]).reverse());
  const nets = [
    scope.fresh('zero'),
    scope.fresh('one'),
    ...inputs,
    ...registers.map((_, i) => outputOf.get(firstRegister + i) ?? scope.fresh(`r${i}`)),
    ...luts.map((_, i) => outputOf.get(firstLut + i) ?? scope.fresh(`n${i}`)),
  ];
  const constant = (net: string, value: Signal): string[] => [`.names ${net}`, ...(value ? ['1'] : [])];
  const buffer = (from: Signal, net: string): string[] =>
    from < FIRST_INPUT ? constant(net, from) : [`.names ${nets[from]} ${net}`, '1 1'];
  const read = new Set([...registers.map(({ next }) => next), ...luts.flatMap(({ fanins }) => fanins)]);
  const latchInputs = registers.map(({ next }, i) => (clocking.enable ? scope.fresh(`hold${i}`) : nets[next]));
  const holdMultiplexers = registers.flatMap(({ next }, i) =>
    next === firstRegister + i
      ? buffer(next, latchInputs[i])
      : [`.names en ${nets[next]} ${nets[firstRegister + i]} ${latchInputs[i]}`, '11- 1', '0-1 1'],
  );
  const list = (directive: string, names: string[]): string[] =>
    names.length > 0 ? [`${directive} ${names.join(' ')}`] : [];

  return [
    `.model ${model}`,
    ...list('.inputs', clocking.enable ? [...inputs, 'en'] : inputs),
    ...list('.outputs', outputs),
    ...registers.map(({ init }, i) => `.latch ${latchInputs[i]} ${nets[firstRegister + i]} ${init}`),
    ...[0, 1].flatMap((value) => (read.has(value) ? constant(nets[value], value) : [])),
    ...luts.flatMap((lut, i) => [
      `.names ${lut.fanins.map((fanin) => nets[fanin]).join(' ')} ${nets[firstLut + i]}`,
      ...coverRows(lut),
    ]),
    ...(clocking.enable ? holdMultiplexers : []),
    ...drivers.flatMap((driver, column) => (nets[driver] === outputs[column] ? [] : buffer(driver, outputs[column]))),
    '.end',
    '',
  ].join('\n');
}
