import type { Command } from 'commander';
import { addTemplateFlags, sizeAndWrite } from '../templates.ts';

export const define = addTemplateFlags;

export function run(command: Command): Promise<number> {
  return sizeAndWrite(command, false);
}
