import type { Packing } from '../cells.ts';
import { TUNING } from './tuning.ts';

export const FANOUT_STEPS = 64;

/** The energy by fan-out of a register, then that of a LUT. A lightly used cell is cheaper, so it loses its readers. */
export function signalEnergies({ registers }: Packing): Float64Array {
  const energies = new Float64Array(2 * FANOUT_STEPS);
  const registersTakeCells = registers === 'driver' || registers === 'sole-reader';
  for (let fanout = 1; fanout < FANOUT_STEPS; fanout++) {
    const cell = 1 - TUNING.starvation / Math.sqrt(fanout);
    energies[fanout] = registersTakeCells ? cell : TUNING.registerEnergy;
    energies[FANOUT_STEPS + fanout] = cell;
  }
  return energies;
}
