// In text that runs down a line, ideographs stand upright and words in other scripts lie on their
// side. Numbers and short codes between the ideographs, as in 国道246号, stand upright too.

import { CURSIVE, IMAGE_PLACEHOLDER, UPRIGHT } from './scripts.js';
import { isHorizontalPunctuation, verticalFormOf } from './vertical-punctuation.js';

/** A run of only digits and signs. */
const NUMBER = /^[\p{P}\p{S}]*\p{Nd}[\p{Nd}\p{P}\p{S}]*$/u;
const SHORT_CODE = /^[\p{Lu}\p{Nd}]{1,3}$/u;
const CAPITAL_OR_DIGIT = /[\p{Lu}\p{Nd}]/u;
const WHITESPACE = /\s/;

/** For each UTF-16 code unit of a text that runs down a line, whether it stands upright. */
export function findUprightCharacters(text: string): boolean[] {
  const isUpright: boolean[] = [];
  let run = '';
  const endRun = (): void => {
    const standsUpright = NUMBER.test(run) || SHORT_CODE.test(run);
    for (const character of run) {
      const canStand = CAPITAL_OR_DIGIT.test(character) && !CURSIVE.test(character);
      addCharacter(isUpright, character, standsUpright && canStand);
    }
    run = '';
  };

  for (const character of text) {
    const isIdeograph = UPRIGHT.test(character);
    if (isIdeograph || WHITESPACE.test(character) || character === IMAGE_PLACEHOLDER) {
      endRun();
      addCharacter(isUpright, character, isIdeograph);
    } else {
      run += character;
    }
  }
  endRun();
  return isUpright;
}

/** Gives its vertical form to punctuation that has upright characters on both sides. */
export function turnEnclosedPunctuation(text: string): string {
  const isUpright = findUprightCharacters(text);
  let result = '';
  for (let i = 0; i < text.length; i++) {
    const isEnclosed = isUpright[i - 1] !== false && isUpright[i + 1] !== false;
    const turns = isEnclosed && !isUpright[i] && isHorizontalPunctuation(text[i]);
    result += turns ? verticalFormOf(text[i]) : text[i];
  }
  return result;
}

function addCharacter(flags: boolean[], character: string, flag: boolean): void {
  for (let i = 0; i < character.length; i++) {
    flags.push(flag);
  }
}
