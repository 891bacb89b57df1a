import type { Cube } from '../../logic/cube.ts';
import { columnCount, type Machine } from '../../machine/machine.ts';
import type { Block, WorkingPart } from '../../working.ts';
import { INPUTS, OUTPUTS, tablePart, blocksPart, type Link } from '../parts.ts';

export interface MemoryFacts {
  readonly size: NonNullable<Block['size']>;
  readonly codes: readonly Cube[];
  /** LUTs that both kinds of logic use count as the address's. */
  readonly addressLuts: number;
  readonly otherLuts: number;
  /** How many of the machine's inputs the address depends on. */
  readonly addressInputs: number;
  /** The code bits in the memory's words, and those in registers. */
  readonly storedCodeBits: number;
  readonly registers: number;
  readonly lutOutputs: number;
  readonly rows: readonly { from: number; when: Cube; address: Cube; word: Cube }[];
}

const [ADDRESS, MEMORY, LOGIC, REGISTER] = ['Address logic', 'ROM', 'Other logic', 'Register'];

function diagram(machine: Machine, facts: MemoryFacts): WorkingPart {
  const { size, addressLuts, otherLuts, storedCodeBits, registers, lutOutputs } = facts;
  const hasLogic = lutOutputs + registers > 0;
  const entry = addressLuts > 0 ? ADDRESS : MEMORY;
  const blocks: (Block | false)[] = [
    { name: INPUTS, kind: 'port' },
    addressLuts > 0 && { name: ADDRESS, kind: 'logic', luts: addressLuts },
    hasLogic && { name: LOGIC, kind: 'logic', luts: otherLuts },
    { name: MEMORY, kind: 'memory', size },
    registers > 0 && { name: REGISTER, kind: 'register' },
    { name: OUTPUTS, kind: 'port' },
  ];
  const links: Link[] = [
    [INPUTS, entry, 'X', facts.addressInputs],
    [MEMORY, entry, 'T', storedCodeBits],
    [REGISTER, entry, 'R', registers],
    [ADDRESS, MEMORY, 'A', Math.log2(size.words)],
    [MEMORY, OUTPUTS, 'Y', columnCount(machine.outputs) - lutOutputs],
    [INPUTS, LOGIC, 'X', columnCount(machine.inputs)],
    [MEMORY, LOGIC, 'T', storedCodeBits],
    [REGISTER, LOGIC, 'R', registers],
    [LOGIC, REGISTER, 'Φ', registers],
    [LOGIC, OUTPUTS, 'Y', lutOutputs],
  ];
  return blocksPart(
    blocks.filter((block) => block !== false),
    links,
  );
}

export function memoryWorking(machine: Machine, facts: MemoryFacts): WorkingPart[] {
  const nameOf = (state: number): string => machine.states[state].name;
  return [
    diagram(machine, facts),
    tablePart(
      'State codes',
      ['State', 'Code'],
      facts.codes.map((code, state) => [nameOf(state), code]),
    ),
    tablePart(
      'Addresses and words',
      ['State', 'Inputs', 'Address', 'Word'],
      facts.rows.map(({ from, when, address, word }) => [nameOf(from), when, address, word]),
    ),
  ];
}
