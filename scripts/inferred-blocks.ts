/** Yosys commands that count the block RAMs into a file. A RAMB36 is two, so both count it. */
export const countBlocksInto = (file: string): string =>
  `tee -o ${file} select -count t:SB_RAM40* t:RAMB18* t:RAMB36*; tee -a ${file} select -count t:RAMB36*`;

export const blocksCountedIn = (text: string): number =>
  [...text.matchAll(/^(\d+) objects/gm)].reduce((sum, [, count]) => sum + Number(count), 0);
