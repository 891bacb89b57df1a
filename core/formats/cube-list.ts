import type { Cube } from '../logic/cube.ts';
import { FILE_START, inputError } from './diagnostic.ts';
import { counted, quoted } from './findings.ts';
import { linesOfWords, wholeNumber } from './words.ts';
import { LIMITS } from './limits.ts';

/** Reads a cube a line. In an Espresso file with one output, the cubes are the rows whose output is 1. */
export function readCubeList(source: Uint8Array | string, file = 'cubes.txt'): { width: number; cubes: Cube[] } {
  const cubes: Cube[] = [];
  let width: number | undefined;
  let outputs = 0;
  let isEmpty = true;
  for (const words of linesOfWords(source, file)) {
    isEmpty = false;
    const [first, second] = words;
    const directive = first.text.toLowerCase();
    if (directive === '.e' || directive === '.end') break;
    if (directive === '.i' && second && cubes.length === 0)
      width = wholeNumber(second, file, 'a number of inputs', 0, LIMITS.cubeInputs);
    if (directive === '.o' && second) outputs = wholeNumber(second, file, 'the one output that a check takes', 1, 1);
    if (directive.startsWith('.')) continue;
    const stray = words.find(({ text }) => !/^[-012xX~]+$/.test(text));
    if (stray)
      throw inputError(
        file,
        stray,
        'stray',
        `${quoted(stray.text)} is not part of a cube`,
        'write each column as 0, 1 or -',
      );
    const row = words.map(({ text }) => text.replace(/[^01]/g, '-')).join('');
    width ??= row.length - outputs;
    if (row.length !== width + outputs) {
      const message = `this line has ${counted(row.length, 'column')}, not ${width + outputs}`;
      throw inputError(file, first, 'row-width', message, 'give every cube the same width');
    }
    if (outputs === 0 || row.endsWith('1')) cubes.push(row.slice(0, width));
  }
  if (isEmpty) throw inputError(file, FILE_START, 'empty', 'the file holds no cubes', 'write a cube on each line');
  return { width: width ?? 0, cubes };
}
