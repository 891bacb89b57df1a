import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { prove } from '../../core/circuit/prove.ts';
import { verifyBlif } from '../../core/circuit/verify.ts';
import { readMachine } from '../../core/formats/formats.ts';
import { writeBlif } from '../../core/hdl/blif.ts';
import { Random } from '../../core/logic/random.ts';
import { benchmarkFiles, lacksShared, SHARED } from '../support/oracles.ts';
import { mutated, plainCircuit } from '../support/plain-circuit.ts';

/** The judge is slow on the large circuits of the plain builder. */
const MOST_ROWS = 50;

test.skipIf(lacksShared())('after a change to a LUT entry, the prover agrees with the judge', async () => {
  const judge = await import(pathToFileURL(join(SHARED, 'tools/judge.mjs')).href);
  const random = new Random(1);
  const counts = { true: 0, false: 0 };
  for (const [index, file] of benchmarkFiles().entries()) {
    const text = readFileSync(file, 'utf8');
    const { machine } = readMachine(text, file);
    if (machine.transitions.length > MOST_ROWS) continue;
    const latency = index % 2;
    const { circuit: correct, codes } = plainCircuit(machine, { latency, oneHot: index % 3 === 0 });
    for (let trial = 0; trial < 6; trial++) {
      const circuit = trial === 0 ? correct : mutated(correct, random);
      const blif = writeBlif(circuit, 'top');
      const { proven, trace } = judge.prove(judge.readKiss(text), judge.readBlif(blif), { latency });
      for (const ours of [prove(machine, circuit, codes), verifyBlif(machine, blif, 'top.blif', { latency })]) {
        expect([ours.proven, ours.inputs?.length], `${file}, trial ${trial}`).toEqual([proven, trace?.length]);
      }
      if (trial === 0) expect(proven).toBe(true);
      else counts[proven]++;
    }
  }
  expect(Math.min(counts.true, counts.false)).toBeGreaterThan(20);
});
