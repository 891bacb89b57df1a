/** Well below the 1023 or 1024 characters that simulators take, and within what every vendor's tools do. */
const LONGEST_NAME = 255;
const LONGEST_STEM = 100;

export function wordSet(words: string): Set<string> {
  return new Set(words.trim().split(/\s+/));
}

export function lengthFault(name: string): string | undefined {
  if (name === '') return 'is empty';
  return name.length > LONGEST_NAME ? `is longer than ${LONGEST_NAME} characters` : undefined;
}

/** The nearest name that both HDLs can spell: a letter, then letters and digits with single underscores between. */
export function plainIdentifier(name: string, prefix: string): string {
  const unaccented = name.normalize('NFKD').replace(/\p{M}/gu, '');
  const stem = unaccented
    .replace(/[^A-Za-z0-9]+/g, '_')
    .slice(0, LONGEST_STEM)
    .replace(/^_|_$/g, '');
  if (stem === '') return prefix;
  return /^\d/.test(stem) ? `${prefix}_${stem}` : stem;
}
