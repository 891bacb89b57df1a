import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeDimacsCnf } from '../../core/formats/dimacs-cnf.ts';
import { type Formula, formulaOf, type SatAnswer, satisfies } from '../../core/solvers/formula.ts';
import { type Clauses, multiplierMiter, random3Sat, randomColouring } from '../families.ts';
import { execute, type Finished } from '../process.ts';
import { everyOne, type Goal, type Section, sum } from '../section.ts';
import { readFormulas } from '../shared.ts';
import { BIN, untimed } from '../workbench.ts';

/** A run that reaches this is ended, and counts with this time. That can only flatter a peer. */
const LIMIT_SECONDS = 30;
const SOLVERS = ['cdcl', 'minisat', 'cadical'] as const;
const ANSWERS: Readonly<Record<number, SatAnswer>> = { 10: 'sat', 20: 'unsat' };

/** Sizes and seeds are chosen by MiniSat's time alone. */
const FAMILIES: Readonly<Record<string, () => Clauses>> = {
  'random-230': () => random3Sat(230, 3),
  'random-260': () => random3Sat(260, 1),
  'miter-7': () => multiplierMiter(7, 14, 1),
  'miter-8-low': () => multiplierMiter(8, 8, 2),
  'colour-3': () => randomColouring(450, 1060, 3, 1),
  'colour-4': () => randomColouring(150, 660, 4, 1),
};

interface Instance {
  readonly name: string;
  readonly formula: Formula;
  readonly file: string;
  /** For a seeded formula, the peers decide. */
  readonly answer?: SatAnswer;
}

interface Race extends Instance {
  readonly runs: Readonly<Record<(typeof SOLVERS)[number], Finished>>;
}

function seededInstances(folder: string): Instance[] {
  return Object.entries(FAMILIES).map(([name, make]) => {
    const instance = { name, file: join(folder, `${name}.cnf`), formula: formulaOf(make()) };
    writeFileSync(instance.file, writeDimacsCnf(instance.formula));
    return instance;
  });
}

async function race(instance: Instance, folder: string): Promise<Race> {
  // The peers refuse the closing marks of some files.
  const plain = join(folder, 'plain.cnf');
  writeFileSync(plain, writeDimacsCnf(instance.formula));
  const limit = { timeout: 1000 * LIMIT_SECONDS };
  const cdcl = await execute(process.execPath, [BIN, 'sat', instance.file], limit);
  const minisat = await execute('minisat', ['-verb=0', plain], limit);
  const cadical = await execute('cadical', ['-q', plain], limit);
  return { ...instance, runs: { cdcl, minisat, cadical } };
}

const answerOf = ({ status }: Finished): SatAnswer | undefined => ANSWERS[status ?? 0];

function isRight({ formula, answer: expected, runs }: Race): boolean {
  const answer = answerOf(runs.cdcl);
  if (answer === undefined || answer !== (expected ?? answerOf(runs.cadical) ?? answerOf(runs.minisat))) return false;
  const words = (runs.cdcl.stdout.match(/^v .*/gm) ?? []).flatMap((line) => line.split(' ').slice(1));
  return runs.cdcl.status === 20 || satisfies(formula, words.slice(0, -1).map(Number));
}

async function proofHolds({ name, file }: Race, folder: string): Promise<boolean> {
  const proof = join(folder, `${name}.drat`);
  await execute(process.execPath, [BIN, 'sat', file, '--proof', proof, '--proof-format', 'binary']);
  return (await execute(process.execPath, [BIN, 'check-proof', file, proof])).status === 0;
}

function ratio(what: string, races: readonly Race[], peer: 'minisat' | 'cadical', most?: number): Goal {
  const times = sum(races, ({ runs }) => runs.cdcl.seconds) / sum(races, ({ runs }) => runs[peer].seconds);
  return {
    what: `sat: time over ${peer}'s, ${what}`,
    goal: most ? `at most ${most}` : '',
    measured: times.toFixed(2),
    met: most ? times <= most : undefined,
  };
}

export const sat: Section = {
  id: 'sat',
  title: 'The SAT solver beside MiniSat and CaDiCaL, in seconds',
  needs: ['minisat', 'cadical'],
  async run(bench) {
    const folder = bench.subfolder('sat');
    const all = [...readFormulas(), ...seededInstances(folder)];
    const races: Race[] = [];
    for (const instance of bench.complete ? all : all.slice(0, 3)) races.push(await race(instance, folder));
    const refuted = races.filter(({ runs }) => runs.cdcl.status === 20);
    const proofs = await untimed(refuted, (one) => proofHolds(one, folder));
    const seeded = races.filter(({ answer }) => answer === undefined);
    const time = (run: Finished): string => (answerOf(run) ? '' : '>') + run.seconds.toFixed(2);
    return {
      table: [
        ['formula', 'answer', ...SOLVERS],
        ...races.map(({ name, runs }) => [
          name,
          answerOf(runs.cdcl) ?? 'unknown',
          ...SOLVERS.map((solver) => time(runs[solver])),
        ]),
        ['total', '', ...SOLVERS.map((solver) => sum(races, ({ runs }) => runs[solver].seconds).toFixed(2))],
      ],
      goals: [
        everyOne('sat: the right answer, and a true model', races.map(isRight)),
        everyOne('sat: a checked proof of unsatisfiability', proofs),
        ...(bench.complete
          ? [
              ratio('all formulas', races, 'minisat', 2),
              ratio('seeded families alone', seeded, 'minisat', 2),
              ratio('all formulas', races, 'cadical'),
            ]
          : []),
      ],
    };
  },
};
