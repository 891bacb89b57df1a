import { accessSync, constants, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { WINDOWS } from '../platform.ts';
import { matchingPaths } from '../wildcards.ts';
import type { Toolchain } from './toolchain.ts';

type InstallFolders = Toolchain['installFolders'];

const UNIX_SUITES = ['~/oss-cad-suite/bin', '/opt/oss-cad-suite/bin', '~/.apio/packages/*oss-cad-suite/bin'];

/** Where Yosys, nextpnr and their packers usually are. A desktop application often has a shorter PATH than a shell. */
export const OPEN_TOOL_FOLDERS: InstallFolders = {
  linux: [...UNIX_SUITES, '~/.local/bin', '/usr/local/bin'],
  darwin: [...UNIX_SUITES, '/Applications/oss-cad-suite/bin', '/opt/homebrew/bin', '/usr/local/bin', '/opt/local/bin'],
  win32: ['~/oss-cad-suite/bin', 'C:/oss-cad-suite/bin', 'C:/msys64/ucrt64/bin', 'C:/msys64/mingw64/bin'],
};

/** The folders that a pattern stands for, the highest version first. */
function expand(pattern: string): string[] {
  return matchingPaths(pattern.replace(/^~/, homedir)).reverse();
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** On Windows a folder in PATH may stand in quotes. */
const split = (list = ''): string[] => (WINDOWS ? list.replaceAll('"', '') : list).split(delimiter).filter(Boolean);

/** A program's full path: from the given folders, else FSMFORGE_TOOL_PATH, PATH or the usual install folders. */
export function findProgram(program: string, installFolders: InstallFolders, toolPath = ''): string | undefined {
  const named = [...split(toolPath), ...split(process.env.FSMFORGE_TOOL_PATH)];
  const folders = [
    ...named.flatMap((folder) => [folder, join(folder, 'bin')]),
    ...split(process.env.PATH),
    ...(installFolders[process.platform as keyof InstallFolders] ?? []).flatMap(expand),
  ];
  const endings = WINDOWS ? ['.exe', '.bat', '.cmd'] : [''];
  return folders.flatMap((folder) => endings.map((ending) => resolve(folder, program + ending))).find(isProgram);
}
