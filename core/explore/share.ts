/** What a machine takes when it is given some block RAMs. */
export interface Offer {
  readonly brams: number;
  readonly cells: number;
}

/**
 * One offer for each machine, so that the cells in all are the fewest within the budget; on a tie, the fewest blocks.
 * It is a knapsack with a choice for each machine, solved exactly by the blocks spent so far. Undefined if the
 * smallest offers are already too much.
 */
export function shareBudget(offers: readonly (readonly Offer[])[], budget: number): Offer[] | undefined {
  interface Share {
    readonly cells: number;
    readonly choice?: Offer;
    readonly before?: Share;
  }
  let bySpent = new Map<number, Share>([[0, { cells: 0 }]]);
  for (const choices of offers) {
    const next = new Map<number, Share>();
    for (const [spent, before] of bySpent)
      for (const choice of choices) {
        const [brams, cells] = [spent + choice.brams, before.cells + choice.cells];
        if (brams <= budget && cells < (next.get(brams)?.cells ?? Infinity)) next.set(brams, { cells, choice, before });
      }
    if (next.size === 0) return undefined;
    bySpent = next;
  }
  const [[, best]] = [...bySpent].sort((a, b) => a[1].cells - b[1].cells || a[0] - b[0]);
  const chosen: Offer[] = [];
  for (let share: Share | undefined = best; share?.choice; share = share.before) chosen.unshift(share.choice);
  return chosen;
}
