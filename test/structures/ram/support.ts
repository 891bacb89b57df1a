import { optionsFor } from '../../../core/explore/options.ts';
import { wholeDesign } from '../../../core/explore/whole.ts';
import { columnCount } from '../../../core/machine/machine.ts';

/** A design, which exists only once it is proved. */
export const designOf = (machine, structure, options = {}) =>
  wholeDesign(
    machine,
    optionsFor(machine, { structure, target: 'lut4', effort: 'low', asPublished: true, ...options }),
  );

export const partOf = ({ working }, title) => working.find((part) => part.title === title);

/** Each memory as `name words x width`, with a star if it is block RAM. */
export const memoriesOf = ({ circuit }) =>
  circuit.memories.map(({ name, bits, registers }) => {
    const first = circuit.luts[bits[0] - 2 - columnCount(circuit.inputs) - circuit.registers.length];
    return `${name} ${first.table.length}x${bits.length}${registers ? '*' : ''}`;
  });
