import { codeValues } from '../logic/first-network/row-values.ts';
import { Stages } from '../logic/first-network/stages.ts';
import { registerCodes } from '../machine/table.ts';
import { DECODER, addDecoder, findCollections } from './output-collections.ts';
import { INPUTS, OUTPUTS, diagramPart, type Link } from './parts.ts';
import type { Structure } from './structure.ts';

const [NEXT_STATE, ENCODER, REGISTER] = ['LUTerΦ', 'LUTerZ', 'RG'];

export const COLLECTIONS: Structure = {
  id: 'collections',
  title: 'Output collections',
  help: 'the rows give a short code for their outputs, and a second block decodes it',
  ownCodes: false,
  build(assignment, { lutInputs }) {
    const collections = findCollections(assignment, 'collections');
    const { machine, table } = collections;
    const codes = registerCodes(assignment.codes);
    const stages = new Stages(table, codes, lutInputs);
    const reads = { selects: stages.stateBits, data: stages.inputs };
    const nextBits = stages.add(NEXT_STATE, reads, codeValues(table, codes, 'to'));
    const code = stages.add(ENCODER, reads, collections.bits);
    const { network, lutsIn } = stages.finish(addDecoder(stages, code, collections), nextBits);
    const registered = assignment.outputBits?.size ?? 0;
    const links: Link[] = [
      ...[NEXT_STATE, ENCODER].flatMap((block): Link[] => [
        [INPUTS, block, 'X', stages.readBy(block, stages.inputs).length],
        [REGISTER, block, 'T', stages.readBy(block, stages.stateBits).length],
      ]),
      [NEXT_STATE, REGISTER, 'Φ', codes.length],
      [ENCODER, DECODER, 'Z', code.length],
      [DECODER, OUTPUTS, 'Y', table.outputs - registered],
      [REGISTER, OUTPUTS, 'Y', registered],
    ];
    const diagram = diagramPart([NEXT_STATE, ENCODER, DECODER], [REGISTER], links, lutsIn);
    return { ...assignment, machine, network, working: [...(assignment.working ?? []), diagram, collections.working] };
  },
};
