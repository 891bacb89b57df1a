import { choice, count, flag, type Method, OptionError, type OptionSpec } from '../../method.ts';
import type { ProofFormat } from '../proof/drat-writer.ts';

export interface SatOptions {
  readonly engine: string;
  readonly seed: number;
  /** 0 is no limit, as for `maxModels`. */
  readonly conflictLimit: number;
  readonly count: boolean;
  readonly all: boolean;
  readonly maxModels: number;
  readonly check: boolean;
  readonly proofFormat: ProofFormat;
}

const PROOF_FORMATS: readonly Method[] = [
  { id: 'text', title: 'Text', help: 'DRAT as lines of numbers' },
  { id: 'binary', title: 'Binary', help: 'binary DRAT, which is about a third of the size' },
];
const ANY = Number.MAX_SAFE_INTEGER;

export function satOptions(engines: readonly Method[]): OptionSpec[] {
  return [
    choice('engine', 'Engine', 'how to search', 'cdcl', engines),
    count('seed', 'Seed', 'the same seed gives the same search', 0, 0, 2 ** 32 - 1),
    count('conflictLimit', 'Conflict limit', 'give up after this many conflicts or flips; 0 is no limit', 0, 0, ANY),
    flag('count', 'Count', 'count the models exactly'),
    flag('all', 'All models', 'list every model'),
    count('maxModels', 'Most models', 'end the list after this many models; 0 is no limit', 0, 0, ANY),
    flag('check', 'Check', 'prove an unsatisfiable answer, and check the proof before giving it'),
    choice('proofFormat', 'Proof format', 'how a proof is written', 'text', PROOF_FORMATS),
  ];
}

/** Refuses options that do not go together. */
export function checkSatOptions(options: SatOptions, writesProof: boolean): void {
  const { engine, count, all, maxModels, check } = options;
  const proves = check || writesProof;
  if (count && all) throw new OptionError('choose either to count the models or to list all, which counts them too');
  if (maxModels > 0 && !all) throw new OptionError('a limit on the models needs the option to list all');
  if ((count || all) && proves) throw new OptionError('counting and listing models give no proof');
  if (engine !== 'cdcl' && (count || all || proves))
    throw new OptionError(`only the engine cdcl ${proves ? 'gives proofs' : 'counts and lists models'}, not ${engine}`);
}
