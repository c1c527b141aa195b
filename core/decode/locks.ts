/** A number, with its separators, and the signs and spaces that keep it apart from its neighbours. */
const NUMBER = /(?<![\p{L}\p{M}\p{N}])\p{N}+\p{L}?(?![\p{L}\p{M}\p{N}])|\p{N}{2,}\p{L}*|\p{N}[.,:/]\p{N}/gu;
/** Addresses, tags, entities and layout. */
const NO_PROSE = /\S*(?::\/\/|www\.|\w@\w+\.\w)\S*|<\/?[a-z][^<>]*>|&#?\w+;|\s{2,}/gu;

/** Sets the noise to 0 wherever nothing may be edited. */
export function lock(line: string, noise: Float64Array): void {
  for (const pattern of [NUMBER, NO_PROSE])
    for (const { index, 0: found } of line.matchAll(pattern))
      noise.fill(0, Math.max(0, index - 1), index + found.length + 1);
}
