export const namesIn = (names: string): Set<string> => new Set(names.split(/\s+/));

/** A word runs on over these. */
export const INLINE_ELEMENTS = namesIn(
  `a abbr acronym b bdi bdo big cite data del dfn em font i ins mark nobr q rb ruby s small span strike strong sub sup
  time u wbr`,
);
/** Within a line of prose, but not prose. */
export const CODE_ELEMENTS = namesIn("code kbd samp tt var math rt rp");
export const OMITTED_ELEMENTS = namesIn("script style pre xmp listing plaintext svg textarea template iframe noembed");
export const VOID_ELEMENTS = namesIn(
  "area base basefont br col embed frame hr img input link meta param source track wbr",
);
/** These need no closing tag. */
export const OPEN_ENDED_ELEMENTS = namesIn(
  "html head body p li dt dd tr td th thead tbody tfoot colgroup caption option optgroup",
);
