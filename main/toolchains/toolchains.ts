import { findMethod, OptionError } from '../../core/method.ts';
import { ECP5 } from './ecp5.ts';
import { missingTool } from './faults.ts';
import { findProgram } from './find-tools.ts';
import { BUILT_IN_ICE40, ICE40 } from './ice40.ts';
import { QUARTUS } from './quartus.ts';
import { findBuiltIn, runBuiltIn, runInstalled } from './runners.ts';
import { ToolError, type RunStep, type Toolchain } from './toolchain.ts';
import { VIVADO } from './vivado.ts';

/** Of those for one target, `auto` takes the first that is installed. */
export const TOOLCHAINS: readonly Toolchain[] = [ICE40, BUILT_IN_ICE40, ECP5, VIVADO, QUARTUS];

export interface Installation {
  /** Where each program that was found is. */
  readonly paths: Readonly<Record<string, string>>;
  readonly missing: readonly string[];
}

export function locateTools(toolchain: Toolchain, toolPath = '', programs = toolchain.programs): Installation {
  const paths: Record<string, string> = {};
  for (const program of programs) {
    const path = toolchain.builtIn ? findBuiltIn(program) : findProgram(program, toolchain.installFolders, toolPath);
    if (path) paths[program] = path;
  }
  return { paths, missing: programs.filter((program) => !paths[program]) };
}

/** Throws `ToolError` if one of the programs is missing. */
export function runnerOf(toolchain: Toolchain, toolPath: string, programs: readonly string[]): RunStep {
  const { paths, missing } = locateTools(toolchain, toolPath, [...new Set(programs)]);
  if (missing.length === 0) return toolchain.builtIn ? runBuiltIn : runInstalled(paths);
  const elsewhere = toolchain.builtIn ? '' : '; if it is installed, name its folder in the tool path (--tool-path)';
  throw new ToolError(missingTool(missing, toolchain.installHint + elsewhere));
}

export function chooseToolchain(target: string, id: string, toolPath: string): Toolchain {
  if (id !== 'auto') {
    const named = findMethod(TOOLCHAINS, id, 'toolchain');
    if (named.target === target) return named;
    throw new OptionError(`the toolchain ${id} is for the target ${named.target}, not ${target}`);
  }
  const suited = TOOLCHAINS.filter((toolchain) => toolchain.target === target);
  if (suited.length > 0) return suited.find((one) => locateTools(one, toolPath).missing.length === 0) ?? suited[0];
  const targets = [...new Set(TOOLCHAINS.map((toolchain) => toolchain.target))];
  throw new OptionError(`the target ${target} is no device; choose one of ${targets.join(', ')}`);
}
