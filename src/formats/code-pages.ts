// Finds the decoder for a text encoding, under any of the names that files and people give it.

/** Turns bytes into text. */
export type Decoder = (bytes: Uint8Array) => string;

const FIRST_NON_ASCII = 128;

/**
 * The characters of bytes 128 to 255, in the DOS code pages that dBASE files use and
 * `TextDecoder` lacks.
 */
const DOS_UPPER_HALVES: Readonly<Record<string, string>> = {
  437:
    'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒ' +
    'áíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐' +
    '└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀' +
    'αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\xa0',
  850:
    'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒ' +
    'áíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐' +
    '└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀' +
    'ÓßÔÒõÕµþÞÚÛÙýÝ¯´\xad±‗¾¶§÷¸°¨·¹³²■\xa0',
  852:
    'ÇüéâäůćçłëŐőîŹÄĆÉĹĺôöĽľŚśÖÜŤťŁ×č' +
    'áíóúĄąŽžĘę¬źČş«»░▒▓│┤ÁÂĚŞ╣║╗╝Żż┐' +
    '└┴┬├─┼Ăă╚╔╩╦╠═╬¤đĐĎËďŇÍÎě┘┌█▄ŢŮ▀' +
    'ÓßÔŃńňŠšŔÚŕŰýÝţ´\xad˝˛ˇ˘§÷¸°¨˙űŘř■\xa0',
};

/** Code page numbers and informal names, with the label that each stands for. */
const ALIASES: Readonly<Record<string, string>> = {
  65001: 'utf-8',
  866: 'ibm866',
  932: 'shift_jis',
  936: 'gbk',
  949: 'euc-kr',
  950: 'big5',
  10000: 'macintosh',
  macroman: 'macintosh',
  'latin-1': 'latin1',
  ansi: 'latin1',
  oem: '437',
};

/** The word before a code page's number, as in "ansi 1251" or "cp850". */
const CODE_PAGE_PREFIX = /^(ansi|oem|cp|ibm|windows)[ -]?(?=\d)/;
/** The start of an ISO 8859 name, as in "iso_8859-2" or "88592". */
const ISO_8859_PREFIX = /^(?:iso[ _-]?)?8859[_-]?/;

/** The decoder for an encoding's name or code page number, or `undefined` if it is not known. */
export function decoderFor(name: string): Decoder | undefined {
  const label = normalizeLabel(name);
  if (Object.hasOwn(DOS_UPPER_HALVES, label)) return createDosDecoder(DOS_UPPER_HALVES[label]);

  const isCodePageNumber = /^\d+$/.test(label);
  try {
    return createBuiltInDecoder(isCodePageNumber ? `windows-${label}` : label);
  } catch {
    return undefined;
  }
}

function normalizeLabel(name: string): string {
  const lowerCase = name.trim().toLowerCase();
  const label = lowerCase.replace(CODE_PAGE_PREFIX, '').replace(ISO_8859_PREFIX, 'iso-8859-');
  return Object.hasOwn(ALIASES, label) ? ALIASES[label] : label;
}

function createDosDecoder(upperHalf: string): Decoder {
  const toCodeUnit = (byte: number): number =>
    byte < FIRST_NON_ASCII ? byte : upperHalf.charCodeAt(byte - FIRST_NON_ASCII);

  return (bytes) => {
    const codeUnits = Uint16Array.from(bytes, toCodeUnit);
    return new TextDecoder('utf-16le').decode(codeUnits);
  };
}

/** Throws if the platform does not know the label. */
function createBuiltInDecoder(label: string): Decoder {
  const decoder = new TextDecoder(label);
  if (decoder.encoding === 'utf-8') return (bytes) => decoder.decode(bytes);

  // Outside streaming mode, Node treats Windows-1252 as Latin-1, which loses the euro sign and
  // curly quotes. The second call ends the stream.
  return (bytes) => decoder.decode(bytes, { stream: true }) + decoder.decode();
}
