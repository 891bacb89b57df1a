import type { Design } from '../../../core/explore/design.ts';
import { counted } from '../../../core/formats/findings.ts';

export const STALE_NOTE = 'The machine has changed since this run; its result and its proof are for the earlier text.';
export const BASELINE_NOTE = 'The baselines give the reachable states plain codes, and map them with no search.';
export const CODE_NOTE = 'Register code0 is leftmost; a dash may be either value.';
export const RUN_NOTE =
  '★ marks the best figure for its target; stale runs do not compete. Options that all runs share are left out.';
export const PROJECT_NOTE = 'The latest result of each machine. The total depth and latency are the greatest.';

const GAPS: Record<Design['options']['unspecified'], string> = {
  'dont-care': 'Where no row gives a next state, the circuit is free from then on.',
  hold: 'Where no row gives a next state, the machine stays in its state.',
  reset: 'Where no row gives a next state, the machine goes to its reset state.',
};

/** What the proof of a design covers, and what it does not. */
export function proofStatements({
  machine,
  options,
  circuit,
  states,
  stoppedEarly,
  splitTransitions,
}: Design): string[] {
  const when = circuit.latency ? 'one cycle after its transition' : 'in the cycle of its transition';
  return [
    `From reset, for every input sequence, the circuit gives each output that the machine specifies, ${when}.`,
    ...(splitTransitions
      ? [
          `Timing has changed: transitions were split over ${counted(splitTransitions, 'waiting state')}, and the proof is against that slower machine.`,
        ]
      : []),
    GAPS[options.unspecified],
    options.safe
      ? 'Every unused code leads to the reset state in one cycle.'
      : 'Nothing is promised for unused codes: safe mode is off.',
    `The circuit tells ${counted(states, 'state')} apart; the source has ${machine.states.length}.`,
    ...(stoppedEarly ? ['The search was stopped early, so a full run may find a better circuit.'] : []),
  ];
}
