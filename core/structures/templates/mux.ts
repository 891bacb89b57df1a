import { binaryCode } from '../../encoding/plain.ts';
import { ANY_STATE } from '../../machine/machine.ts';
import { OUTPUTS } from '../parts.ts';
import { decisionsOf } from './decisions.ts';
import { codeBitsFor, outlineOf, REGISTER, type TemplateKind } from './kind.ts';
import { condition, Replacement } from './replacement.ts';

/** Figure 1 of the paper, with several multiplexers: one memory holds every next state and every output. */
export const MUX: TemplateKind = {
  id: 'template-mux',
  title: 'Multiplexer template',
  help: 'multiplexers pick the inputs of each state, and one memory gives the next state and the outputs',
  ownSizes: [],

  size: (machines, demand) => ({
    ...outlineOf(demand),
    codeBits: codeBitsFor(Math.max(...machines.map(({ states }) => states.length)), demand),
  }),

  limits: ({ states }, { codeBits }) => [{ id: 'states', title: 'states', need: states.length, room: 2 ** codeBits }],

  memories: (sizes) => [
    new Replacement(sizes).memory,
    {
      name: 'STRAM',
      addressBits: sizes.codeBits + sizes.selectors,
      width: sizes.codeBits + sizes.outputs,
      feeds: sizes.outputs > 0 ? 'outputs' : 'code',
    },
  ],

  wire(sizes, wiring) {
    const word = wiring.read('STRAM', [...wiring.code, ...new Replacement(sizes).wire(wiring)]);
    return { next: word.slice(0, sizes.codeBits), outputs: word.slice(sizes.codeBits) };
  },

  links: (sizes) => [
    ...new Replacement(sizes).links('STRAM'),
    [REGISTER, 'STRAM', 'T', sizes.codeBits],
    ['STRAM', REGISTER, 'D', sizes.codeBits],
    ['STRAM', OUTPUTS, 'y', sizes.outputs],
  ],

  compile(machine, sizes) {
    const { reset } = machine;
    const codeOf = (state: number): string =>
      state === ANY_STATE
        ? '-'.repeat(sizes.codeBits)
        : binaryCode(state === reset ? 0 : state + Number(state < reset), sizes.codeBits);
    const places = machine.states.map((_, state) => ({ state, code: codeOf(state) }));
    const STRAM = decisionsOf(machine).flatMap((decision, state) =>
      decision.branches.map((branch) => ({
        address: codeOf(state) + condition(decision, branch).padEnd(sizes.selectors, '-'),
        data: codeOf(branch.to) + branch.outputs,
      })),
    );
    const replacement = new Replacement(sizes);
    const MRAM = replacement.contents(machine, places);
    return { places, contents: { MRAM, STRAM }, working: [replacement.working(machine, places)] };
  },
};
