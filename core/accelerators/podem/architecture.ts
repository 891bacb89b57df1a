import type { WorkingPart } from '../../working.ts';
import type { Accelerator, Architecture } from '../architecture.ts';
import { checkWirable } from '../parts/clauses.ts';
import { solveStandAlone, standAloneReply } from '../parts/stand-alone.ts';
import { runPodem } from './model.ts';
import { twoLevelNetwork, type Network } from './network.ts';
import { podemRtl } from './rtl.ts';

function diagram({ inputs, gates }: Network): WorkingPart {
  const [host, control, values] = ['Host', 'Control unit and stack', 'Input values'];
  const [forward, backward] = ['Forward model', 'Backward model'];
  return {
    kind: 'blocks',
    title: 'The two models of the circuit',
    blocks: [
      { name: host, kind: 'port' },
      { name: control, kind: 'logic' },
      { name: values, kind: 'register' },
      { name: forward, kind: 'logic' },
      { name: backward, kind: 'logic' },
    ],
    wires: [
      { from: host, to: control, label: 'start', width: 1 },
      { from: control, to: values, label: 'decide, invert, drop', width: 3 },
      { from: values, to: forward, label: '0, 1 or x', width: 2 * inputs },
      { from: forward, to: backward, label: 'signal values', width: 2 * (inputs + gates.length) },
      { from: forward, to: control, label: 'output', width: 2 },
      { from: backward, to: values, label: 'objective', width: 2 * inputs },
      { from: values, to: host, label: 'model', width: inputs },
    ],
  };
}

/** The network has at least one input. Variable `v` of the outcome's model is its input `v - 1`. */
export function podemAccelerator(network: Network): Accelerator {
  return {
    rtl: () => podemRtl(network),
    model: (control) => () => standAloneReply(runPodem(network, control)),
    solve: async (link) => ({
      ...(await solveStandAlone(link, network.inputs, ['decisions'])),
      working: [diagram(network)],
    }),
  };
}

export const PODEM: Architecture = {
  id: 'podem',
  title: 'PODEM',
  help: 'A forward model evaluates a circuit, and a backward model traces an objective to the input that is decided next.',
  source: 'Abramovici and Saab, in section 3.4 of the survey by Skliarova and Ferrari',
  complete: true,
  instanceSpecific: true,
  options: [],
  build(formula) {
    checkWirable(formula);
    return podemAccelerator(twoLevelNetwork(formula));
  },
};
