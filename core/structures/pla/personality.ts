import type { Cube } from '../../logic/cube.ts';
import { Gates } from '../../logic/first-network/gates.ts';
import { Packer } from '../../logic/first-network/packing.ts';
import { CONSTANTS, type Network } from '../../logic/network.ts';
import { columnNames, type Machine } from '../../machine/machine.ts';
import { lineName, readsOf, type Stage } from '../multi-level/lines.ts';
import { inputsRead } from './distribution.ts';
import { fedBy, functionBit, functionsIn, type Term } from './terms.ts';

/** One programmed device: the lines on its pins, and each product with the outputs that it feeds. */
export interface Personality {
  readonly stage: Stage;
  readonly products: readonly { readonly reads: Cube; readonly feeds: string }[];
}

/** The device for some products of a bank, with only the pins that they use. */
export function personalityOf(name: string, bank: Stage, terms: readonly Term[]): Personality {
  const [inputs, outputs] = [inputsRead(terms), functionsIn(fedBy(terms))];
  const lines = readsOf(bank);
  return {
    stage: { name, selects: [], data: inputs.map((at) => lines[at]), gives: outputs.map((at) => bank.gives[at]) },
    products: terms.map(({ cube, functions }) => ({
      reads: inputs.map((at) => cube[at]).join(''),
      feeds: outputs.map((at) => (functions & functionBit(at) ? '1' : '0')).join(''),
    })),
  };
}

/** The device's function in LUTs, the same on every input. */
export function networkOf({ stage, products }: Personality, lutInputs: number): Network {
  const gates = new Gates(CONSTANTS + stage.data.length);
  const ands = products.map(({ reads }) =>
    gates.and([...reads].flatMap((value, at) => (value === '-' ? [] : [2 * (CONSTANTS + at) + Number(value === '0')]))),
  );
  const roots = stage.gives.map((_, at) => gates.or(ands.filter((_, i) => products[i].feeds[at] === '1')));
  gates.shareCommonInputs(lutInputs);
  const packer = new Packer(gates, roots, lutInputs, false);
  return { drivers: roots.map((root) => packer.signalOf(root)), registers: [], luts: packer.luts };
}

/** Espresso's format. Pins have the frame's names, and comments say which of the machine's ports they are. */
export function plaText(machine: Machine, { stage, products }: Personality): string {
  const ports: Partial<Record<string, string[]>> = { X: columnNames(machine.inputs), Y: columnNames(machine.outputs) };
  const legend = [...stage.data, ...stage.gives].flatMap((line) => {
    const port = ports[line.bus]?.[line.number - 1];
    return port === undefined ? [] : [`# ${lineName(line)} is ${port.replace(/[^!-~]/g, '?')}`];
  });
  // Readers want at least one input.
  const inputs = stage.data.length > 0 ? stage.data.map(lineName) : ['unused'];
  return [
    `# ${stage.name}`,
    ...legend,
    `.i ${inputs.length}`,
    `.o ${stage.gives.length}`,
    `.ilb ${inputs.join(' ')}`,
    `.ob ${stage.gives.map(lineName).join(' ')}`,
    '.type f',
    `.p ${products.length}`,
    ...products.map(({ reads, feeds }) => `${reads || '-'} ${feeds}`),
    '.e',
    '',
  ].join('\n');
}
