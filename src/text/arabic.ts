// SDF ranges hold characters, not a font's joining rules. So Arabic is written with Unicode's presentation forms,
// which stand in a row for each letter: isolated, final, and for a letter that joins on both sides, initial and medial.

const FORMS = new Map<string, number[]>();
for (const [first, last] of [
  [0xfe80, 0xfefc],
  [0xfb50, 0xfbb1],
  [0xfbd3, 0xfbe7],
  [0xfbfc, 0xfbff],
]) {
  for (let codePoint = first; codePoint <= last; codePoint++) {
    const letters = String.fromCharCode(codePoint).normalize('NFKC');
    FORMS.set(letters, [...(FORMS.get(letters) ?? []), codePoint]);
  }
}

const TATWEEL = '\u0640';
const MARK = /\p{Mn}/u;

/** The code points to draw for a text, each with the index of its first character. */
export function joinedForms(text: string): [codePoint: number, index: number][] {
  const characters: { letters: string; index: number }[] = [];
  for (
    let index = 0;
    index < text.length;
    index += characters[characters.length - 1].letters.length
  ) {
    const pair = text.slice(index, index + 2);
    characters.push({
      letters: FORMS.has(pair) ? pair : String.fromCodePoint(text.codePointAt(index)!),
      index,
    });
  }
  const formsBeside = (at: number, step: number): number => {
    while (MARK.test(characters[at + step]?.letters ?? '')) at += step;
    const letters = characters[at + step]?.letters;
    return letters === TATWEEL ? 4 : (FORMS.get(letters)?.length ?? 0);
  };
  return characters.map(({ letters, index }, at) => {
    const forms = FORMS.get(letters);
    if (!forms) return [letters.codePointAt(0)!, index];
    const joinsBack = forms.length >= 2 && formsBeside(at, -1) === 4;
    const joinsOn = forms.length === 4 && formsBeside(at, 1) >= 2;
    return [forms[Number(joinsBack) + 2 * Number(joinsOn)], index];
  });
}
