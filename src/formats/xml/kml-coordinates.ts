/** A placemark with its coordinates written as the standard has them, and without empty track samples. */
export function withTidyCoordinates(placemark: string): string {
  return placemark
    .replace(
      /(<coordinates[^<>]*>)\s*(?:<!\[CDATA\[([^\]<]*)\]\]>|([^<]*))/g,
      (_, tag: string, wrapped: string | undefined, plain: string) =>
        tag + tuplesIn(wrapped ?? plain).join(' '),
    )
    .replace(/<((?:\w+:)?coord)\s*(?:\/>|>([^<]*)<\/\1>)/g, (_, tag: string, text: string = '') => {
      const numbers = text.split(/[\s,]+/).filter(Boolean);
      return numbers.length > 1 &&
        numbers.slice(0, 2).every((each) => Number.isFinite(Number(each)))
        ? `<${tag}>${numbers.join(' ')}</${tag}>`
        : '';
    });
}

/** The standard has commas within a tuple and spaces between them. Files also have spaces after commas, commas or nothing but spaces between, and decimal commas. */
function tuplesIn(text: string): string[][] {
  const split = (tuples: string): string[][] =>
    tuples
      .split(/[\s;]+/)
      .map((tuple) => tuple.split(',').filter(Boolean))
      .filter(({ length }) => length > 0);
  const areWhole = (tuples: string[][]): boolean =>
    tuples.every(({ length }) => length === 2 || length === 3);
  const plain = split(text);
  // With its longitude missing, a tuple would read as a latitude and a height.
  if (text.trimStart().startsWith(',')) return [];
  if (!text.includes('.') && plain.every(({ length }) => length === 4 || length === 5))
    return plain.map(([a, b, c, d]) => [`${a}.${b}`, `${c}.${d}`]);
  if (areWhole(plain)) return plain;
  const closed = text
    .split(',')
    .map((part) => part.trim())
    .join();
  const found = [
    split(
      text
        .split('\n')
        .map((line) =>
          line
            .split(',')
            .map((part) => part.trim())
            .join(),
        )
        .join('\n'),
    ),
    split(closed),
  ].find(areWhole);
  if (found) return found;
  const runs = text.includes(',') ? split(closed) : [plain.flat()];
  return runs.flatMap((run) => {
    // Where both would divide, heights give themselves away: read in pairs, the path would leap about.
    const travel = (size: number): number =>
      run.reduce(
        (sum, value, i) =>
          i >= size && i % size < 2 ? sum + Math.abs(Number(value) - Number(run[i - size])) : sum,
        0,
      );
    const size =
      run.length === 4 && runs.length > 1
        ? 4
        : run.length % 3 === 0 && (run.length % 2 === 1 || travel(3) <= travel(2))
          ? 3
          : 2;
    return Array.from({ length: Math.ceil(run.length / size) }, (_, i) =>
      run.slice(i * size, (i + 1) * size),
    );
  });
}
