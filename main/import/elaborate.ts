// Runs Yosys to turn Verilog into one flat module of simple gates.
import { type Diagnostic, FILE_START, InputError, inputError, type Place } from '../../core/formats/diagnostic.ts';
import { REGISTER_MARK, type YosysModule } from '../../core/import/yosys-json.ts';
import { ToolError } from '../toolchains/toolchain.ts';
import type { RunYosys } from '../toolchains/yosys.ts';

/** Yosys sees only names of our own, so none of the user's reaches its script. */
export const SOURCE = 'source.v';

export interface Elaboration {
  readonly file: string;
  /** `SOURCE`, and the files that it includes. */
  readonly files: Readonly<Record<string, string>>;
  readonly systemVerilog: boolean;
  readonly top?: string;
  /** The place in the user's file for a text that names a line of `SOURCE`. */
  placeOf(text: string | undefined): Place;
  /** For an error line of Yosys, the parts of its diagnostic that the caller knows better. */
  blame?(line: string): Partial<Diagnostic>;
}

const STORAGE = 't:$*dff* t:$*latch* %u';
const WHOLE_CELLS = ['dff', 'adff'];

/** Nothing here optimises, since that would give `x` a value. So would `techmap` in a register, so they hide from it. */
const LOWERING = [
  'proc -norom -noopt',
  `setattr -set ${REGISTER_MARK} 1 ${STORAGE} %co:+[Q] w:* %i`,
  'setattr -unset keep_hierarchy',
  'setattr -mod -unset keep_hierarchy',
  'flatten',
  'opt_clean',
  ...WHOLE_CELLS.map((type) => `chtype -map $${type} fsmforge_${type}`),
  'techmap',
  ...WHOLE_CELLS.map((type) => `chtype -map fsmforge_${type} $${type}`),
  'opt_clean',
  'write_json netlist.json',
];

export function placeInSource(text = ''): Place {
  // A flattened part lists its instance first, and itself last.
  const match = [...text.matchAll(/source\.v:([1-9]\d*)(?:\.(\d+))?/g)].at(-1);
  return match ? { line: Number(match[1]), column: Number(match[2] ?? 1) } : FILE_START;
}

function rejection({ file, placeOf, blame }: Elaboration, line: string): Error {
  const cause = line
    .replace(/^.*?ERROR: /, '')
    .replaceAll('`\\', "'")
    .replaceAll('`', "'");
  const mend = /is not part of the design/.test(line)
    ? 'put that module in the same file, or `include it'
    : 'correct it, or write it in the synthesisable Verilog that Yosys reads';
  const message = `Yosys cannot read this: ${cause}`;
  return new InputError([
    { severity: 'error', code: 'import-syntax', file, ...placeOf(line), message, mend, ...blame?.(line) },
  ]);
}

/** A `.v` file may be either language, and the two differ in their keywords. */
async function runOn(
  yosys: RunYosys,
  job: Elaboration,
  commands: string[],
  wanted: string[],
  signal?: AbortSignal,
): Promise<{ log: string; texts: string[] }> {
  const errors: string[] = [];
  for (const flag of job.systemVerilog ? ['-sv '] : ['', '-sv ']) {
    try {
      const script = [`read_verilog ${flag}-pwires ${SOURCE}`, ...commands].join('\n');
      const { log, files } = await yosys(script, job.files, wanted, signal);
      return { log, texts: wanted.map((name) => files[name] ?? '') };
    } catch (error) {
      const line = error instanceof ToolError ? /^.*ERROR: .*/m.exec(error.log)?.[0] : undefined;
      if (line === undefined || line.includes('the built-in yosys stopped')) throw error;
      errors.push(line);
    }
  }
  // The reading that got further is the one that was meant.
  const reach = (line: string): number =>
    line.includes('syntax error') ? placeInSource(line).line : Number.MAX_SAFE_INTEGER;
  throw rejection(job, errors.sort((a, b) => reach(b) - reach(a))[0]);
}

async function chooseTop(yosys: RunYosys, job: Elaboration, signal?: AbortSignal): Promise<string | undefined> {
  const { file, files, top } = job;
  const declared =
    Object.values(files)
      .join('\n')
      .match(/\b(macro)?module\b/g) ?? [];
  if (top === undefined && declared.length === 1) return undefined;
  const { texts } = await runOn(
    yosys,
    job,
    ['tee -q -o all.txt ls', 'tee -q -o used.txt ls */c:* %M'],
    ['all.txt', 'used.txt'],
    signal,
  );
  const [all, used] = texts.map((text) => [...text.matchAll(/^ {2}(\S+)/gm)].map(([, name]) => name));
  const tops = top === undefined ? all.filter((name) => !used.includes(name)) : all.filter((name) => name === top);
  const list = (names: string[]): string => names.map((name) => `'${name}'`).join(', ');
  if (all.length === 0)
    throw inputError(file, FILE_START, 'import-top', 'the file holds no module', 'give the file of the controller');
  if (tops.length === 0) {
    const message = top === undefined ? 'no module is the top one' : `there is no module '${top}'`;
    throw inputError(file, FILE_START, 'import-top', message, `give --top one of ${list(all)}`);
  }
  if (tops.length > 1) {
    const starts = files[SOURCE].split('\n').map((line) => /\bmodule\s+([\w$]+)/.exec(line)?.[1] ?? '');
    const place = job.placeOf(`${SOURCE}:${starts.findLastIndex((name) => tops.includes(name)) + 1}`);
    throw inputError(
      file,
      place,
      'import-top',
      `there are several top modules: ${list(tops)}`,
      'choose one with --top',
    );
  }
  if (/^\w[\w$]*$/.test(tops[0])) return tops[0];
  throw inputError(
    file,
    FILE_START,
    'import-top',
    `the module '${tops[0]}' has an escaped name`,
    'give it a plain name',
  );
}

export async function elaborate(
  yosys: RunYosys,
  job: Elaboration,
  signal?: AbortSignal,
): Promise<{ name: string; json: YosysModule; log: string }> {
  const top = await chooseTop(yosys, job, signal);
  const commands = [`hierarchy -check ${top === undefined ? '-auto-top' : `-top ${top}`}`, ...LOWERING];
  const { log, texts } = await runOn(yosys, job, commands, ['netlist.json'], signal);
  const { modules } = JSON.parse(texts[0]) as { modules: Record<string, YosysModule> };
  const found = Object.entries(modules).find(([, { attributes }]) => attributes.top && !attributes.blackbox);
  if (!found)
    throw inputError(
      job.file,
      FILE_START,
      'import-top',
      'the file holds no module with logic',
      'give the file of the controller',
    );
  const [name, json] = found;
  // Yosys settles such a conflict in favour of the constant, and only warns.
  const conflict = /Driver-driver conflict for \\?(\S+)/.exec(log)?.[1];
  if (conflict !== undefined) {
    const place = job.placeOf(json.netnames[conflict]?.attributes.src ?? conflict);
    const signal = conflict.startsWith('$') ? 'a signal that is assigned here' : `'${conflict}'`;
    throw inputError(
      job.file,
      place,
      'import-drivers',
      `${signal} has more than one driver`,
      'drive it from one place',
    );
  }
  return { name, json, log };
}
