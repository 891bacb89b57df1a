import type { State } from '../machine.ts';

const MAX_NAMES_JOINED = 3;

/**
 * A state for each class. A class of one keeps its name; others join their members' names, as `a_b`, or `a_and_4_more`.
 * Each takes the code of a member, if the designer gave codes. No name or code is given twice.
 */
export function mergedStates(
  states: readonly State[],
  classes: readonly (readonly number[])[],
  reset: { readonly state: number; readonly class: number },
): State[] {
  const names = classNames(states, classes);
  const freeCodes = new Set(states.map((state) => state.code).filter((code) => code !== undefined));
  const claim = (members: readonly number[]): string | undefined =>
    members.map((member) => states[member].code).find((code) => code !== undefined && freeCodes.delete(code));
  const resetCode = claim([reset.state]);
  const codes = classes.map((members, index) => (index === reset.class ? resetCode : undefined) ?? claim(members));
  const spareCodes = [...freeCodes];
  return classes.map((members, index) => {
    // Classes overlap, so all the codes of a class's members may have gone to others.
    const hadCode = members.some((member) => states[member].code !== undefined);
    const code = codes[index] ?? (hadCode ? spareCodes.pop() : undefined);
    const { place } = states[members[0]];
    return { name: names[index], ...(code !== undefined && { code }), ...(place && { place }) };
  });
}

function classNames(states: readonly State[], classes: readonly (readonly number[])[]): string[] {
  // A new name must not be mistaken for an old one, even in a language that ignores case.
  const taken = new Set(states.map(({ name }) => name.toLowerCase()));
  const unclaimed = new Set(states.keys());
  return classes.map((members) => {
    const names = members.map((member) => states[member].name);
    if (members.length === 1 && unclaimed.delete(members[0])) return names[0];
    const stem = names.length <= MAX_NAMES_JOINED ? names.join('_') : `${names[0]}_and_${names.length - 1}_more`;
    let name = stem;
    for (let copy = 2; taken.has(name.toLowerCase()); copy++) name = `${stem}_${copy}`;
    taken.add(name.toLowerCase());
    return name;
  });
}
