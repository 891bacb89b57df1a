/** A word, bit 0 first, in hexadecimal digits with the top one first. */
export function hexWord(word: string): string {
  return BigInt(`0b${[...word].reverse().join('')}`)
    .toString(16)
    .padStart(Math.ceil(word.length / 4), '0');
}

/**
 * A memory's contents as FPGA tools read them: `.hex` for `$readmemh`, `.mem` for Vivado's memory macros, `.coe` for
 * its IP cores, and `.mif` for Quartus. Each word has bit 0 first.
 */
export function memoryImages(words: readonly string[]): { ending: string; text: string }[] {
  const width = words.at(0)?.length ?? 0;
  if (width === 0 || words.some((word) => word.length !== width || /[^01]/.test(word)))
    throw new Error('A memory image needs at least one word, and all words must be bits of one width.');
  const digits = words.map(hexWord);
  const images = {
    '.hex': digits,
    '.mem': ['@0', ...digits],
    '.coe': ['memory_initialization_radix=16;', 'memory_initialization_vector=', `${digits.join(',\n')};`],
    '.mif': [
      `WIDTH=${width};`,
      `DEPTH=${words.length};`,
      'ADDRESS_RADIX=HEX;',
      'DATA_RADIX=HEX;',
      'CONTENT BEGIN',
      ...digits.map((word, address) => `  ${address.toString(16)} : ${word};`),
      'END;',
    ],
  };
  return Object.entries(images).map(([ending, lines]) => ({ ending, text: `${lines.join('\n')}\n` }));
}
