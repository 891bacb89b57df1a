/**
 * Applies `work` to the items with at most `limit` under way at once. Results keep the items' order, and `onResult`
 * sees each as soon as all earlier ones are in.
 */
export async function mapBounded<Item, Result>(
  items: readonly Item[],
  limit: number,
  work: (item: Item) => Promise<Result>,
  onResult?: (result: Result) => void,
): Promise<Result[]> {
  const results = new Array<Result>(items.length);
  let begun = 0;
  let reported = 0;
  const lane = async (): Promise<void> => {
    while (begun < items.length) {
      const index = begun++;
      results[index] = await work(items[index]);
      for (; reported in results; reported++) onResult?.(results[reported]);
    }
  };
  await Promise.all(Array.from({ length: Math.min(limit, items.length) }, lane));
  return results;
}
