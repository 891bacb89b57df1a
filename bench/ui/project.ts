import { readFileSync } from 'node:fs';
import type { Design } from '../../core/explore/design.ts';
import type { SynthOptions } from '../../core/explore/options.ts';
import { readMachine } from '../../core/formats/formats.ts';
import { createSynthPool, synthesizeOn } from '../../main/jobs/synth-pool.ts';
import { saveArtefact } from '../../main/project/artefacts.ts';
import { packDesign, resultOf } from '../../main/project/designs.ts';
import { addMachine } from '../../main/project/machines.ts';
import { addRun, endRun } from '../../main/project/runs.ts';
import { createProjectFile, Store } from '../../main/project/store.ts';
import type { MachineEntry, RunResult } from '../../main/service/api.ts';
import type { Specimen } from '../shared.ts';
import { untimed } from '../workbench.ts';

const OPTIONS: Partial<SynthOptions> = { target: 'lut4', goal: 'speed', effort: 'low' };

interface Outcome {
  readonly options: Design['options'];
  readonly result: RunResult;
  readonly seconds: number;
  readonly packed: Buffer;
}

async function searchAll(machines: readonly Specimen[]): Promise<Outcome[]> {
  const pool = createSynthPool();
  try {
    return await untimed(machines, async ({ file }) => {
      const { machine } = readMachine(readFileSync(file), file);
      const began = performance.now();
      const design = await synthesizeOn(pool, machine, OPTIONS);
      const seconds = (performance.now() - began) / 1000;
      return { options: design.options, result: resultOf(design), seconds, packed: await packDesign(design) };
    });
  } finally {
    await pool.close();
  }
}

/** Writes a project whose runs are dealt out to the machines. Each run holds its own copy of a real design. */
export async function writeProject(path: string, machines: readonly Specimen[], runs: number): Promise<MachineEntry[]> {
  const outcomes = await searchAll(machines);
  createProjectFile(path);
  const store = new Store(path);
  try {
    return store.write(() => {
      const entries = machines.map(({ name, file }) =>
        addMachine(store, { name, format: 'kiss2', text: readFileSync(file, 'utf8') }),
      );
      for (let i = 0; i < runs; i++) {
        const machine = i % entries.length;
        const { options, result, seconds, packed } = outcomes[machine];
        const run = addRun(store, entries[machine], options, 'bench');
        endRun(store, run, { status: 'done', seconds, result });
        saveArtefact(store, run, 'design', packed);
      }
      return entries;
    });
  } finally {
    store.close();
  }
}
