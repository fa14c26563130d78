// Joins Arabic letters for fonts that come as SDF ranges. A range holds characters, but none of a
// font's joining rules, so each letter is replaced with one of Unicode's presentation forms.

/** Finds a character of the block that all the letters with presentation forms are in. */
export const ARABIC = /[\u0600-\u06ff]/;

/** The blocks of presentation forms, with the code points of their first and last characters. */
const PRESENTATION_BLOCKS = [
  { first: 0xfe80, last: 0xfefc },
  { first: 0xfb50, last: 0xfbb1 },
  { first: 0xfbd3, last: 0xfbe7 },
  { first: 0xfbfc, last: 0xfbff },
];

/** The order in which Unicode lists the forms of a letter. */
const FORM = { isolated: 0, final: 1, initial: 2, medial: 3 };
/** A letter that joins only to the one before it has just the isolated and final forms. */
const ONE_SIDED_FORM_COUNT = 2;
const TWO_SIDED_FORM_COUNT = 4;

/** The code points of the forms of each letter, and of each pair of letters with a ligature. */
const FORMS_BY_LETTERS: ReadonlyMap<string, readonly number[]> = listPresentationForms();

/** The stroke that lengthens a join. It has no forms, but joins on both sides. */
const TATWEEL = '\u0640';
const COMBINING_MARK = /\p{Mn}/u;

/** A code point to draw. */
export interface JoinedForm {
  readonly codePoint: number;
  /** The index in the text of the first character that it stands for. */
  readonly index: number;
}

/** One character, or two that are drawn as a ligature. */
interface Cluster {
  readonly letters: string;
  readonly index: number;
}

/** The code points to draw for a text. Characters that are not Arabic letters stay as they are. */
export function joinArabicLetters(text: string): JoinedForm[] {
  if (!ARABIC.test(text)) return listCodePoints(text);
  const clusters = splitIntoClusters(text);

  return clusters.map(({ letters, index }, position) => {
    const forms = FORMS_BY_LETTERS.get(letters);
    if (!forms) return { codePoint: letters.codePointAt(0)!, index };

    const joinsPrevious =
      forms.length >= ONE_SIDED_FORM_COUNT &&
      neighborFormCount(clusters, position, -1) === TWO_SIDED_FORM_COUNT;
    const joinsNext =
      forms.length === TWO_SIDED_FORM_COUNT &&
      neighborFormCount(clusters, position, 1) >= ONE_SIDED_FORM_COUNT;
    return { codePoint: forms[chooseForm(joinsPrevious, joinsNext)], index };
  });
}

function listCodePoints(text: string): JoinedForm[] {
  const forms: JoinedForm[] = [];
  let index = 0;
  for (const character of text) {
    forms.push({ codePoint: character.codePointAt(0)!, index });
    index += character.length;
  }
  return forms;
}

function splitIntoClusters(text: string): Cluster[] {
  const clusters: Cluster[] = [];
  let index = 0;
  while (index < text.length) {
    const pair = text.slice(index, index + 2);
    const isLigature = FORMS_BY_LETTERS.has(pair);
    const letters = isLigature ? pair : String.fromCodePoint(text.codePointAt(index)!);
    clusters.push({ letters, index });
    index += letters.length;
  }
  return clusters;
}

/** How many forms the previous (-1) or next (1) letter has. Marks in between are skipped. */
function neighborFormCount(clusters: readonly Cluster[], position: number, step: -1 | 1): number {
  let neighbor = position + step;
  while (COMBINING_MARK.test(clusters[neighbor]?.letters ?? '')) {
    neighbor += step;
  }

  const letters = clusters[neighbor]?.letters;
  if (letters === TATWEEL) return TWO_SIDED_FORM_COUNT;
  return FORMS_BY_LETTERS.get(letters)?.length ?? 0;
}

function chooseForm(joinsPrevious: boolean, joinsNext: boolean): number {
  if (joinsPrevious) return joinsNext ? FORM.medial : FORM.final;
  return joinsNext ? FORM.initial : FORM.isolated;
}

/** Groups the presentation forms by the plain letters that they normalize to. */
function listPresentationForms(): Map<string, number[]> {
  const formsByLetters = new Map<string, number[]>();
  for (const { first, last } of PRESENTATION_BLOCKS) {
    for (let codePoint = first; codePoint <= last; codePoint++) {
      const letters = String.fromCharCode(codePoint).normalize('NFKC');
      const forms = formsByLetters.get(letters) ?? [];
      forms.push(codePoint);
      formsByLetters.set(letters, forms);
    }
  }
  return formsByLetters;
}
