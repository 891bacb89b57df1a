import { inputError } from '../../core/formats/diagnostic.ts';
import { Findings, type Reading } from '../../core/formats/findings.ts';
import { extractMachine } from '../../core/import/extract.ts';
import type { Module } from '../../core/import/module.ts';
import { verilogValueNames } from '../../core/import/value-names.ts';
import { moduleOfYosys, type YosysModule } from '../../core/import/yosys-json.ts';
import type { RunYosys } from '../toolchains/yosys.ts';
import { elaborate, placeInSource } from './elaborate.ts';
import { VerilogFiles } from './includes.ts';

export interface HdlJob {
  readonly file: string;
  readonly yosys: RunYosys;
  readonly top?: string;
  readonly signal?: AbortSignal;
}

export function requireClock({ clock, file, name, place }: Module): void {
  if (clock !== undefined) return;
  const message = `'${name}' has no clocked register, so it is not a state machine`;
  throw inputError(file, place, 'import-clock', message, 'give the module that holds the state register');
}

/** What the replacement cannot keep, and what Yosys guessed. */
function warnOfDifferences(module: Module, json: YosysModule, log: string, findings: Findings): void {
  for (const [line, name] of log.matchAll(/^.*Warning: Identifier `\\?(.*)' is implicitly declared/gm))
    findings.warn(
      placeInSource(line),
      'import-implicit',
      `'${name}' is not declared, and is taken as a wire`,
      'declare it',
    );
  for (const { name, place, direction } of module.ports)
    if (direction === 'output' && json.ports[name].signed)
      findings.warn(
        place,
        'import-port-type',
        `the output '${name}' becomes unsigned`,
        'connect it to a net of its own width',
      );
  const parameters = Object.keys(json.parameter_default_values ?? {});
  if (parameters.length === 0) return;
  const message = `the circuit has no parameters: it is built for the defaults of ${parameters.join(', ')}`;
  findings.warn(module.place, 'import-parameters', message, 'set the defaults that you need, or make them localparams');
}

export async function readVerilog(source: Uint8Array | string, { file, yosys, top, signal }: HdlJob): Promise<Reading> {
  const sources = new VerilogFiles(source, file);
  const files = sources.texts;
  const blame = sources.blame.bind(sources);
  const job = { file, files, top, systemVerilog: /\.sv$/i.test(file), placeOf: placeInSource, blame };
  const { name, json, log } = await elaborate(yosys, job, signal);
  const valueNames = verilogValueNames(json, Object.values(files).join('\n'));
  const module = moduleOfYosys(name, json, { file, placeOf: placeInSource, valueNames, isMadeUp: () => false });
  const findings = new Findings(file);
  warnOfDifferences(module, json, log, findings);
  const reading = extractMachine(module, findings);
  requireClock(module);
  return reading;
}
