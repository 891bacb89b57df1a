import { existsSync, readdirSync } from 'node:fs';
import { join, parse, sep } from 'node:path';

const WILDCARD = /[*?]/;

/** In any case, as on Windows; but as in a shell, a wildcard does not stand for the dot that hides a file. */
function namesLike(pattern: string, folder: string): string[] {
  const literal = pattern.replace(/[^\w*?]/g, '\\$&');
  const shape = new RegExp(`^${literal.replaceAll('*', '.*').replaceAll('?', '.')}$`, 'i');
  try {
    return readdirSync(folder || '.').filter((name) => shape.test(name) && (pattern[0] === '.' || name[0] !== '.'));
  } catch {
    return [];
  }
}

/** The paths that a pattern stands for, sorted with `9` before `10`. Only `*` and `?` are special, within one name. */
export function matchingPaths(pattern: string): string[] {
  const { root } = parse(pattern);
  let paths = [root];
  for (const name of pattern.slice(root.length).replaceAll(sep, '/').split('/'))
    paths = paths.flatMap((folder) =>
      (WILDCARD.test(name) ? namesLike(name, folder) : [name])
        .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }))
        .map((found) => join(folder, found)),
    );
  return paths.filter(existsSync);
}

/** What a POSIX shell does with a command's files, and those of Windows leave to it. A pattern without a match stays. */
export function expandWildcards(words: readonly string[]): string[] {
  return words.flatMap((word) => {
    const paths = WILDCARD.test(word) ? matchingPaths(word) : [];
    return paths.length > 0 ? paths : [word];
  });
}
