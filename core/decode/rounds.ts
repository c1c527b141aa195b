/** The sample is cut into this many parts by hash. */
export const PARTS = 8;
/** The parts that each round reads. The early rounds are small, since they mostly teach the channel. */
export const ROUNDS = [
  [0, 1],
  [2, 3],
  [4, 5, 6, 7],
  [0, 1, 2, 3],
  [4, 5, 6, 7],
];
