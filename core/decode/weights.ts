import type { Features } from "./features.js";

/**
 * Each feature's weight in two logistic regressions: that what is written is wrong, and, if it is, that the change mends
 * it. `npm run bench -- decoder-weights` fits them.
 */
export const WEIGHTS: Record<keyof Features, readonly [faulty: number, mended: number]> = {
  bias: [-1.3, 1.77],
  margin: [0.45, -0.02],
  wideMargin: [0.23, 0.45],
  rivals: [-0.03, -0.33],
  edits: [0.75, -0.49],
  costOfEach: [-0.41, -0.58],
  writtenSurprisal: [1.19, -1.09],
  readSurprisal: [-0.6, -0.78],
  short: [0.5, -0.21],
  dropped: [0.09, 0.41],
  added: [-0.62, 0.12],
  letters: [0.84, 0.12],
  ending: [-0.33, 0.14],
  diacritics: [-0.46, 0.79],
  caseOnly: [1.19, 1.77],
  marksOnly: [0.69, 1.84],
  capitals: [-0.63, -0.89],
  oddCase: [0.93, -0.2],
  oddMark: [1.01, 0.43],
  splits: [-1.84, 1.43],
  onlySplits: [0.77, 0.32],
  joins: [0.23, 2.05],
  joinsOverHyphen: [-1.51, -0.72],
  joinsOverDash: [-2.81, 0],
  readCount: [0.06, 0.08],
  readUnknown: [0.69, -0.1],
  writtenNearby: [-1.16, -0.17],
  readNearby: [0.1, 0.67],
  echo: [0.12, 0.13],
  pageRepairs: [0.63, -0.05],
  firstConfidence: [0.02, 0.27],
  firstDiffers: [0.13, -0.75],
  writtenListed: [-0.8, 0],
  readListed: [0.3, 0.5],
};
