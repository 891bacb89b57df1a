import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { writeFiles } from '../files.ts';
import { requireRoom } from '../staged-files.ts';
import { failedStep, missingTool } from './faults.ts';
import { findProgram, OPEN_TOOL_FOLDERS } from './find-tools.ts';
import { BUILT_IN_HINT, findBuiltIn, runBuiltIn, runInstalled } from './runners.ts';
import { inScratchFolder } from './scratch.ts';
import { ToolError, type RunStep } from './toolchain.ts';

/**
 * Runs a script in a fresh folder that holds `files`, and hands back those of the `wanted` files that it wrote.
 * If Yosys fails, it throws a `ToolError`, which carries the log.
 */
export type RunYosys = (
  script: string,
  files: Record<string, string | Uint8Array>,
  wanted: string[],
  signal?: AbortSignal,
) => Promise<{ log: string; files: Record<string, string> }>;

const SCRIPT = 'fsmforge-script.ys';

export function yosysOn(run: RunStep): RunYosys {
  return (script, files, wanted, signal) =>
    inScratchFolder(async (folder) => {
      // One by one: they are no set to be replaced together.
      for (const [name, text] of Object.entries({ ...files, [SCRIPT]: script }))
        writeFiles([{ path: join(folder, name), text }]);
      let log = '';
      const exitCode = await run({ program: 'yosys', args: ['-s', SCRIPT] }, folder, (text) => (log += text), signal);
      requireRoom(folder);
      if (exitCode !== 0) throw new ToolError(failedStep('yosys', exitCode, log), log);
      const written: Record<string, string> = {};
      for (const name of wanted)
        if (existsSync(join(folder, name))) written[name] = await readFile(join(folder, name), 'utf8');
      return { log, files: written };
    });
}

/** The installed Yosys, else the built-in one. */
export function findYosys(toolPath = ''): Promise<RunYosys> {
  const yosys = findProgram('yosys', OPEN_TOOL_FOLDERS, toolPath);
  if (yosys) return Promise.resolve(yosysOn(runInstalled({ yosys })));
  if (findBuiltIn('yosys')) return Promise.resolve(yosysOn(runBuiltIn));
  return Promise.reject(new ToolError(missingTool(['yosys'], `install Yosys, or ${BUILT_IN_HINT}`)));
}
