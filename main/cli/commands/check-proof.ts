import type { Command } from 'commander';
import type { Diagnostic } from '../../../core/formats/diagnostic.ts';
import { readDimacsCnf } from '../../../core/formats/dimacs-cnf.ts';
import { OptionError } from '../../../core/method.ts';
import { checkProof } from '../../../core/solvers/proof/check.ts';
import { inputName, MAX_UNPACKED, readUnpacked, STANDARD_INPUT } from '../../solving/input.ts';
import { attempt, EXIT, printDiagnostics } from '../failure.ts';
import { addFlags, addJsonFlag } from '../flags.ts';
import { printJson, printResult } from '../terminal.ts';

const MEND = 'check that the proof is whole, and is for this very formula';

export function define(command: Command): void {
  command
    .argument('<formula>', 'the formula in DIMACS CNF, plain or gzip; - is standard input')
    .argument('<proof>', 'its DRAT proof, text or binary, plain or gzip; - is standard input');
  addFlags(command, [MAX_UNPACKED]);
  addJsonFlag(command);
}

export function run(command: Command): Promise<number> {
  const { json, maxUnpacked } = command.opts<{ json?: boolean; maxUnpacked: number }>();
  const [formulaFile, proofFile] = command.args;
  if (formulaFile === STANDARD_INPUT && proofFile === STANDARD_INPUT)
    throw new OptionError('only one of the two can come from standard input');
  const file = inputName(proofFile);
  return attempt(file, json, async () => {
    const { formula, warnings } = readDimacsCnf(await readUnpacked(formulaFile, maxUnpacked), inputName(formulaFile));
    const { fault, ...check } = checkProof(formula, await readUnpacked(proofFile, maxUnpacked), { file });
    const ok = check.verdict === 'verified';
    const diagnostics: Diagnostic[] = [...warnings];
    if (fault) diagnostics.push({ severity: 'error', code: 'proof-fails', file, ...fault, mend: MEND });
    printDiagnostics(diagnostics);
    if (json) printJson({ file, ok, ...check, diagnostics });
    else if (ok) printResult(`c lemmas ${check.lemmas}, needed ${check.neededLemmas}\ns VERIFIED`);
    else printResult('s NOT VERIFIED');
    return ok ? EXIT.done : EXIT.input;
  });
}
