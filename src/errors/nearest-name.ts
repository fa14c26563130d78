/** The name that takes the fewest changes of a letter to reach from a wrong one. */
export function findNearest(wrongName: string, names: readonly string[]): string | undefined {
  let nearest: string | undefined;
  let leastDistance = Infinity;
  for (const name of names) {
    const distance = editDistance(wrongName.toLowerCase(), name.toLowerCase());
    if (distance >= leastDistance) continue;
    nearest = name;
    leastDistance = distance;
  }
  return nearest;
}

/**
 * The Levenshtein distance. Each row has the distances from a start of `a` to every start of `b`.
 */
function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, length) => length);
  for (let i = 0; i < a.length; i++) {
    const nextRow = [i + 1];
    for (let j = 0; j < b.length; j++) {
      const byReplacing = row[j] + (a[i] === b[j] ? 0 : 1);
      nextRow.push(Math.min(byReplacing, row[j + 1] + 1, nextRow[j] + 1));
    }
    row = nextRow;
  }
  return row[b.length];
}
