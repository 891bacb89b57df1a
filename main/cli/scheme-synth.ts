// What `synth` does with a graph-scheme. It is loaded only when a file holds one.
import type { Design } from '../../core/explore/design.ts';
import type { OutputFile } from '../../core/explore/files.ts';
import type { SynthOptions } from '../../core/explore/options.ts';
import { FILE_START, inputError } from '../../core/formats/diagnostic.ts';
import { baseName } from '../../core/formats/findings.ts';
import { isSchemeDesign, type SchemeDesign } from '../../core/hierarchy/design/design.ts';
import { schemeFiles } from '../../core/hierarchy/design/files.ts';
import { checkReload, reloadScheme } from '../../core/hierarchy/design/reload.ts';
import type { SchemeReport } from '../../core/hierarchy/design/report.ts';
import { synthesizeScheme } from '../../core/hierarchy/design/synthesize.ts';
import type { Scheme } from '../../core/hierarchy/scheme.ts';
import type { SchemePool } from '../jobs/scheme-pool.ts';
import { asJob, type JobControl } from '../jobs/synth-pool.ts';
import { loadMachineOrScheme, type ReadFlags } from './machine-files.ts';

export interface SchemeRequest {
  readonly name: string;
  readonly flags: ReadFlags & { readonly reload?: readonly string[] };
  readonly options: Partial<SynthOptions>;
  readonly pool: SchemePool;
  readonly control: JobControl;
}

export interface StackResult {
  readonly design: SchemeDesign;
  readonly files: readonly OutputFile[];
  readonly report: SchemeReport;
}

async function readOtherBodies(scheme: Scheme, file: string, flags: ReadFlags): Promise<Scheme> {
  const reading = await loadMachineOrScheme(file, { ...flags, stackDepth: scheme.stackDepth });
  if (reading.kind !== 'scheme')
    throw inputError(
      file,
      FILE_START,
      'not-reloadable',
      'this is no graph-scheme',
      `give a changed copy of ${scheme.file}`,
    );
  checkReload(scheme, reading.scheme);
  return reading.scheme;
}

/** Gives a stack machine with its files, or the design of the flattened scheme. */
export async function synthesizeSchemeFile(scheme: Scheme, request: SchemeRequest): Promise<StackResult | Design> {
  const { name, flags, options, pool, control } = request;
  const others = await Promise.all((flags.reload ?? []).map((file) => readOtherBodies(scheme, file, flags)));
  const design = await asJob(pool, control, (tasks) => synthesizeScheme(scheme, options, tasks));
  if (!isSchemeDesign(design)) return design;
  const reloads = others.map((other) => ({ name: baseName(other.file), ...reloadScheme(design, other) }));
  return { design, ...schemeFiles(design, name, reloads) };
}
