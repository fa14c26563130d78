/** The upper halves of the DOS code pages that dBASE files use and `TextDecoder` lacks. */
const DOS_PAGES: Readonly<Record<string, string>> = {
  437: 'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\xa0',
  850: 'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\xad±‗¾¶§÷¸°¨·¹³²■\xa0',
  852: 'ÇüéâäůćçłëŐőîŹÄĆÉĹĺôöĽľŚśÖÜŤťŁ×čáíóúĄąŽžĘę¬źČş«»░▒▓│┤ÁÂĚŞ╣║╗╝Żż┐└┴┬├─┼Ăă╚╔╩╦╠═╬¤đĐĎËďŇÍÎě┘┌█▄ŢŮ▀ÓßÔŃńňŠšŔÚŕŰýÝţ´\xad˝˛ˇ˘§÷¸°¨˙űŘř■\xa0',
};
const NUMBERED: Readonly<Record<string, string>> = {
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

export type Decode = (bytes: Uint8Array) => string;

/** A decoder for an encoding's name or code page number, as files and people write them, if it is known. */
export function decoderFor(name: string): Decode | undefined {
  const bare = name
    .trim()
    .toLowerCase()
    .replace(/^(ansi|oem|cp|ibm|windows)[ -]?(?=\d)/, '')
    .replace(/^(?:iso[ _-]?)?8859[_-]?/, 'iso-8859-');
  const label = Object.hasOwn(NUMBERED, bare) ? NUMBERED[bare] : bare;
  if (Object.hasOwn(DOS_PAGES, label))
    return (bytes) =>
      new TextDecoder('utf-16le').decode(
        Uint16Array.from(bytes, (byte) =>
          byte < 128 ? byte : DOS_PAGES[label].charCodeAt(byte - 128),
        ),
      );
  try {
    const decoder = new TextDecoder(/^\d+$/.test(label) ? `windows-${label}` : label);
    // Unless it streams, Node takes Windows-1252 for Latin-1, and loses the euro sign and curly quotes.
    return decoder.encoding === 'utf-8'
      ? (bytes): string => decoder.decode(bytes)
      : (bytes): string => decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}
