import { expose } from 'comlink';
import { verifyBlif } from '../../../core/circuit/verify.ts';
import { writeVcd } from '../../../core/formats/vcd.ts';
import { readVectors } from '../../../core/formats/vectors.ts';
import { requireConsistent } from '../../../core/machine/check.ts';
import type { Machine } from '../../../core/machine/machine.ts';
import { fillUnspecified } from '../../../core/machine/unspecified.ts';

const tasks = {
  readVectors,
  verifyBlif,
  writeVcd,
  /** The machine as synthesis sees it. Throws if its rows conflict. */
  specification(machine: Machine, policy: Parameters<typeof fillUnspecified>[1]): Machine {
    requireConsistent(machine);
    return fillUnspecified(machine, policy);
  },
};

export type SimulatorTasks = typeof tasks;
expose(tasks);
