import { IntList } from "../../collections/int-list.js";
import type { ErrorKind } from "../judge.js";
import type { Subject } from "./subject.js";

/**
 * The candidate explanations of a subject, as one run of whole numbers. Gathering them is the costly part and does not
 * depend on what is learned, so fitting gathers once and weighs in every round.
 * A candidate is: the number of its cause, how well the subject's neighbours fit it, where the next candidate starts,
 * then the cause's own fields.
 */
export class Candidates extends IntList {
  static readonly NEXT = 2;
  static readonly HEAD = 3;
  /** Stands for a context fit that has not been worked out yet. */
  static readonly NO_FIT = 1 << 30;
  cause = 0;
  private start = 0;

  open(): void {
    this.start = this.length;
    this.push(this.cause);
    this.push(Candidates.NO_FIT);
    this.push(0);
  }

  close(): void {
    this.items[this.start + Candidates.NEXT] = this.length;
  }

  add(first: number, second = 0, third = 0): void {
    this.open();
    this.push(first);
    this.push(second);
    this.push(third);
    this.close();
  }
}

/** A probability or rate as a whole number, to within 0.1%. */
export const toField = (value: number): number => logToField(Math.log(value));
export const logToField = (log: number): number => Math.round(log * 1000);
export const fromField = (value: number): number => Math.exp(value / 1000);

/** What a cause makes of one candidate. What it does not set stays at NO_WORD. */
export interface Estimate {
  /** The prior: the expected number of types with this spelling that arise this way. */
  rate: number;
  /** The row of the cause's table of counts that says how often such a type is seen. */
  countRow: number;
  /** The vocabulary's word that the subject comes from, whose capitals and neighbours it should share. */
  source: number;
  /** For a subject of several parts, in place of `source`: the words whose left and right neighbours it should share. */
  first: number;
  last: number;
}

/** Candidates are gathered in steps. Each later one costs more than it mostly tells, so it is taken only where it could matter. */
export const Step = { first: 0, learnedRules: 1, secondEdit: 2, letters: 3, thirdEdit: 4, lastResort: 5 } as const;

/** One way in which a type can come about. `at` is where a candidate's own fields start. */
export interface Cause {
  readonly isError: boolean;
  /** The steps at which it gathers; without this, the first. */
  readonly steps?: readonly number[];
  /** The share of its types that stand where their source does; without this, all. */
  readonly contextShare?: number;
  /** The share of its types in each class of count, for each row. Without this, the shares are learned. */
  readonly fixedCounts?: (row: number, column: number) => number;
  /** A weight at which its candidate, if it leads, makes the costly steps needless. */
  readonly settlesAt?: number;
  /** The kind of all its errors; without this, the two spellings tell. */
  readonly kind?: ErrorKind;
  /** From this one on, its fields are the numbers of edits. */
  readonly firstEditField?: number;
  /** The subject is spelled, but for the step of learned rules. */
  gather(subject: Subject, candidates: Candidates, step: number): void;
  estimate(subject: Subject, fields: Int32Array, at: number, estimate: Estimate): void;
  /** For an error: what was meant. */
  correction?(subject: Subject, fields: Int32Array, at: number): string;
  /** Completes "It is ...". */
  describe(subject: Subject, fields: Int32Array, at: number): string;
  /** The commoner spelling, if the candidate makes the subject a regular variant of it. */
  usualSpelling?(fields: Int32Array, at: number): string | undefined;
  /** How far the candidate can be trusted before anything is learned, from 0 to 1. */
  seed?(subject: Subject, fields: Int32Array, at: number): number;
  /** Credits the candidate with this share of the subject. */
  learn?(subject: Subject, fields: Int32Array, at: number, share: number): void;
  /** Turns what was credited into the rates for the next round. */
  refit?(): void;
}
