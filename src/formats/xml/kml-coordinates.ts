// KML's standard has commas within a tuple and spaces between tuples: "1,2,0 3,4,0". Real files
// stray from that in many ways, and togeojson reads only the standard form.

/** The numbers of one position, as text. */
type Tuple = string[];

/** It captures the start tag, and then the text after it, either within CDATA or plain. */
const COORDINATES_ELEMENT = /(<coordinates[^<>]*>)\s*(?:<!\[CDATA\[([^\]<]*)\]\]>|([^<]*))/g;
/** A track's `<gx:coord>1 2 0</gx:coord>` or `<gx:coord/>`. It captures the name and the text. */
const TRACK_SAMPLE_ELEMENT = /<((?:\w+:)?coord)\s*(?:\/>|>([^<]*)<\/\1>)/g;

/** Rewrites a placemark's coordinates in the standard form, and drops empty samples of tracks. */
export function normalizeCoordinates(placemark: string): string {
  return placemark
    .replace(COORDINATES_ELEMENT, rewriteCoordinates)
    .replace(TRACK_SAMPLE_ELEMENT, rewriteTrackSample);
}

function rewriteCoordinates(
  _match: string,
  startTag: string,
  cdataText: string | undefined,
  plainText: string,
): string {
  const tuples = parseTuples(cdataText ?? plainText);
  // Joining turns each tuple into text too, with commas between its numbers.
  return startTag + tuples.join(' ');
}

function rewriteTrackSample(_match: string, name: string, text = ''): string {
  const numbers = text.split(/[\s,]+/).filter(Boolean);
  const hasPosition = numbers.length > 1 && isNumeric(numbers[0]) && isNumeric(numbers[1]);
  return hasPosition ? `<${name}>${numbers.join(' ')}</${name}>` : '';
}

function isNumeric(text: string): boolean {
  return Number.isFinite(Number(text));
}

/** Tries each way in which files write their tuples, from the standard one to the loosest. */
function parseTuples(text: string): Tuple[] {
  // With its longitude missing, a tuple would be read as a latitude and a height.
  if (text.trimStart().startsWith(',')) return [];

  const tuples = splitTuples(text);
  const hasDecimalCommas = !text.includes('.') && tuples.every(isSplitByDecimalCommas);
  if (hasDecimalCommas) return tuples.map(joinDecimalCommas);
  if (tuples.every(isPosition)) return tuples;

  // Spaces beside the commas: "1, 2 3, 4". At first, a line break still ends a tuple.
  const tightenedLines = text.split('\n').map(removeSpaceAroundCommas);
  const tuplesWithinLines = splitTuples(tightenedLines.join('\n'));
  if (tuplesWithinLines.every(isPosition)) return tuplesWithinLines;

  const tuplesAcrossLines = splitTuples(removeSpaceAroundCommas(text));
  if (tuplesAcrossLines.every(isPosition)) return tuplesAcrossLines;

  // Nothing marks where a tuple ends: "1,2,0,3,4,0" or "1 2 0 3 4 0".
  const runs = text.includes(',') ? tuplesAcrossLines : [tuples.flat()];
  return runs.flatMap((run) => cutIntoTuples(run, guessTupleSize(run, runs.length)));
}

function splitTuples(text: string): Tuple[] {
  const tupleTexts = text.split(/[\s;]+/);
  const tuples = tupleTexts.map((tupleText) => tupleText.split(',').filter(Boolean));
  return tuples.filter((tuple) => tuple.length > 0);
}

function isPosition(tuple: Tuple): boolean {
  return tuple.length === 2 || tuple.length === 3;
}

/** "8,55,47,375" has four pieces, and a fifth if it has a height. */
function isSplitByDecimalCommas(tuple: Tuple): boolean {
  return tuple.length === 4 || tuple.length === 5;
}

function joinDecimalCommas([lonWhole, lonFraction, latWhole, latFraction]: Tuple): Tuple {
  return [`${lonWhole}.${lonFraction}`, `${latWhole}.${latFraction}`];
}

function removeSpaceAroundCommas(text: string): string {
  const pieces = text.split(',').map((piece) => piece.trim());
  return pieces.join(',');
}

/** How many numbers make up each position, in a run of numbers that is one of `runCount`. */
function guessTupleSize(run: readonly string[], runCount: number): number {
  // Among other tuples, four numbers are one position with a value too many.
  if (run.length === 4 && runCount > 1) return 4;
  if (run.length % 3 !== 0) return 2;
  if (run.length % 2 !== 0) return 3;

  // Both sizes divide the run. Read with the wrong one, the path leaps about, and so is longer.
  return measurePath(run, 3) <= measurePath(run, 2) ? 3 : 2;
}

/** The sum of all steps in longitude and latitude, if the run has tuples of `tupleSize`. */
function measurePath(run: readonly string[], tupleSize: number): number {
  let length = 0;
  for (let index = tupleSize; index < run.length; index++) {
    const isLonOrLat = index % tupleSize < 2;
    if (isLonOrLat) length += Math.abs(Number(run[index]) - Number(run[index - tupleSize]));
  }
  return length;
}

function cutIntoTuples(run: readonly string[], tupleSize: number): Tuple[] {
  const tuples: Tuple[] = [];
  for (let start = 0; start < run.length; start += tupleSize) {
    tuples.push(run.slice(start, start + tupleSize));
  }
  return tuples;
}
