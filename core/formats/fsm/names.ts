export const KEYWORDS: ReadonlySet<string> = new Set(
  'machine input output const let reset gaps state always override if else any stay'.split(' '),
);

/** The other words of graph-schemes are keywords only where they begin a construct, and stay free as names. */
export const SCHEME_KEYWORDS: ReadonlySet<string> = new Set('module call return while import'.split(' '));

/** A name as the language spells it: bare if it can be, else in quotes. */
export function spellName(name: string): string {
  const isBare = /^[\p{L}_][\p{L}\p{M}\p{N}_]*$/u.test(name) && !KEYWORDS.has(name) && !SCHEME_KEYWORDS.has(name);
  return isBare ? name : `"${name.replace(/["\\]/g, '\\$&').replaceAll('\n', ' ')}"`;
}

/** The name that a token spells. */
export function unspellName(token: string): string {
  return token.startsWith('"') ? token.slice(1, -1).replace(/\\(.)/g, '$1') : token;
}
