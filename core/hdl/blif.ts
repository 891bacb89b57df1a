import { FIRST_INPUT, signalLayout, type Circuit, type Lut, type Signal } from '../circuit/circuit.ts';
import { columnNames, columnsOf, inPinOrder } from '../machine/machine.ts';
import { Scope, type NameRules, type Renaming, type Wish } from './scope.ts';

// Blanks part words, `#` starts a comment, `\` joins lines, and Yosys keeps a leading `$` for its own nets.
const UNFIT = /[\s\p{C}#\\]|^[$.]/gu;

const BLIF_RULES: NameRules = {
  key: (name) => name,
  fault: (name) => (name === '' || name.search(UNFIT) >= 0 ? 'has a character that BLIF cannot hold' : undefined),
  mend: (name) => name.replace(UNFIT, '_') || '_',
};

interface BlifNames {
  readonly scope: Scope;
  readonly model: string;
  readonly columns: readonly string[];
  readonly clock?: string;
  readonly reset?: string;
  readonly enable?: string;
  readonly renamings: Renaming[];
}

function blifNames({ inputs, outputs, clocking, replaces }: Circuit, name: string): BlifNames {
  const models = new Scope(BLIF_RULES, []);
  const [model] = models.grant([{ kind: 'top', name: replaces?.name ?? name }]);
  const scope = new Scope(BLIF_RULES, clocking.enable && !replaces ? ['en'] : []);
  const wishes = (kind: Wish['kind'], names: readonly (string | undefined)[]): Wish[] =>
    names.flatMap((name) => (name === undefined ? [] : [{ kind, name }]));
  const [clock, reset] = scope.grant(wishes('input', [replaces?.clock, replaces?.reset?.name]));
  const columns = scope.grant([...wishes('input', columnNames(inputs)), ...wishes('output', columnNames(outputs))]);
  const enable = clocking.enable ? (replaces ? scope.fresh('en') : 'en') : undefined;
  return { scope, model, columns, clock, reset, enable, renamings: [...models.renamings, ...scope.renamings] };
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

/**
 * The circuit as `.names` and `.latch` alone. The latches start in the reset state. Only a circuit that replaces a
 * module has a clock and a reset port; its reset is logic before each latch, and after it too if it is asynchronous.
 */
export function writeBlif(circuit: Circuit, name: string): string {
  const { registers, luts, drivers, clocking, replaces } = circuit;
  const { firstRegister, firstLut } = signalLayout(circuit);
  const { scope, model, columns, clock, reset, enable } = blifNames(circuit, name);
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
      : [`.names ${enable} ${nets[next]} ${nets[firstRegister + i]} ${latchInputs[i]}`, '11- 1', '0-1 1'],
  );
  const list = (directive: string, names: string[]): string[] =>
    names.length > 0 ? [`${directive} ${names.join(' ')}`] : [];
  const [active, idle] = clocking.resetLevel === 'high' ? '10' : '01';
  const resetGate = (from: string, to: string, init: 0 | 1): string[] => [
    `.names ${reset} ${from} ${to}`,
    `${idle}1 1`,
    ...(init ? [`${active}- 1`] : []),
  ];
  const latches = registers.flatMap(({ init }, i) => {
    const shown = nets[firstRegister + i];
    const input = reset === undefined ? latchInputs[i] : scope.fresh(`next${i}`);
    const stored = reset !== undefined && clocking.reset === 'async' ? scope.fresh(`stored${i}`) : shown;
    return [
      `.latch ${input} ${stored} ${clock === undefined ? '' : `re ${clock} `}${init}`,
      ...(reset === undefined ? [] : resetGate(latchInputs[i], input, init)),
      ...(stored === shown ? [] : resetGate(stored, shown, init)),
    ];
  });
  const inOrder = (names: (string | undefined)[], owners: (string | undefined)[]): string[] =>
    inPinOrder(replaces, names, (_, i) => owners[i]).filter((net) => net !== undefined);
  const [inputPorts, outputPorts] = [circuit.inputs, circuit.outputs].map((ports) =>
    columnsOf(ports).map(({ port }) => port.name),
  );

  return [
    `.model ${model}`,
    ...list(
      '.inputs',
      inOrder([clock, reset, ...inputs, enable], [replaces?.clock, replaces?.reset?.name, ...inputPorts]),
    ),
    ...list('.outputs', inOrder(outputs, outputPorts)),
    ...latches,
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
