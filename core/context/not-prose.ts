/** Addresses, paths, entities and identifiers, as the source of a case-blind pattern. */
export const NOT_PROSE = [
  String.raw`(?:[a-z][a-z0-9+]{1,15}:\/\/|www\.|mailto:|data:[a-z]+\/)\S*`,
  String.raw`[\p{L}\p{N}._%+-]{0,64}@[\p{L}\p{N}_][\p{L}\p{N}_.-]*`,
  String.raw`(?:[a-z0-9-]{1,63}\.){1,6}(?:com|org|net|edu|gov|info|io|co\.uk|html?|php|jpe?g|png|gif|pdf|txt|exe)(?![\p{L}\p{N}])(?:\/\S*)?`,
  String.raw`(?<![\p{L}\p{N}])(?:[~.]{0,2}\/[\w.-]{1,64}\/|[a-z]:\\)\S*`,
  "&#?[a-z0-9]{2,8};",
  "[a-z0-9]{1,64}(?:_+[a-z0-9]+)+",
].join("|");

/** Each of those patterns needs one of these, which are far quicker to look for. */
export const SIGN_OF_NOT_PROSE = /[:@_&]|www\.|\.[a-z]|\/[^/]*\//iu;

/** What Windows-1252 and Latin-1 make of a byte that continues a UTF-8 character. */
const NEXT = String.raw`[\u0080-\u00bf€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ]`;
/** One such pair alone can be true text (Fuß“, HYVÄ”), so each pattern asks for something that true text lacks. */
const DOUBLE_ENCODED = new RegExp(
  [
    String.raw`[ÂÃ](?![’”»…]$)${NEXT}|(?:^|\p{Ll})[ÂÃ][’”»…]$|\p{Ll}[ÂÃ]$`,
    String.raw`\p{Ll}[Ä-É]${NEXT}|[ÄÅÈ]${NEXT}\p{Ll}`,
    String.raw`â[€\u0080]|â[‚„ˆ†\u0081-\u009f]${NEXT}|ï[»¬¿]${NEXT}|á[¸-»]${NEXT}|ðŸ`,
    `(?:[Â-ß]${NEXT}|[à-ï]${NEXT}{2}){2}`,
    // The same through Mac Roman, Windows-1251 and Windows-1250.
    String.raw`‚Ä|\p{L}√[^\d(]|√[©®†™º∂§]|вЂ|(?:[РС][ЂЃ‚ѓ†‡€‰Љ‹ЊЌЋЏђ™љ›њќћџЎўЈ¤Ґ¦§©Є¬®Ї°±ґµ¶·№єјЅѕ]){2}|\p{Ll}[ĂĹ][^\p{Lu}\0-\x7f]`,
  ].join("|"),
  "u",
);

/** Whether the chunk is UTF-8 that was read as another encoding and saved again: clichÃ©. Its pieces are no words. */
export const isDoubleEncoded = (chunk: string): boolean => DOUBLE_ENCODED.test(chunk);
