import { IntList } from "../../collections/int-list.js";
import type { ErrorKind } from "../judge.js";
import type { Subject } from "./subject.js";

/**
 * What a subject's spelling offers each explainer, as numbers on one tape. Gathering is the costly part,
 * and does not depend on what is learned, so fitting gathers once and weighs in every round.
 * A clue is: its explainer, where the next clue starts, then the explainer's own numbers.
 */
export class Clues extends IntList {
  static readonly HEAD = 2;
  explainer = 0;
  /** Where the clues of the explainer before start. */
  lastGathered = 0;
  private start = 0;

  open(): void {
    this.start = this.length;
    this.push(this.explainer);
    this.push(0);
  }

  close(): void {
    this.items[this.start + 1] = this.length;
  }

  add(first: number, second = 0, third = 0): void {
    this.open();
    this.push(first);
    this.push(second);
    this.push(third);
    this.close();
  }
}

/** A probability or rate as a whole number for the tape, to within 0.1%. */
export const toTape = (value: number): number => Math.round(Math.log(value) * 1000);
export const fromTape = (value: number): number => Math.exp(value / 1000);

/** What an explainer makes of one clue. */
export interface Reading {
  /** The expected number of types with this spelling that arise this way. */
  rate: number;
  /** The row of the explainer's table of counts that says how often such a type is seen. */
  countRow: number;
  /** The vocabulary's word that the subject comes from, whose capitals it should share. */
  source: number;
}

export interface Description {
  /** Completes "It is ...". */
  text: string;
  correction?: string;
  kind?: ErrorKind;
}

/** Clues are gathered in steps. Each later one costs more than it mostly tells, so it is taken only where it could matter. */
export const Step = { first: 0, secondEdit: 1, letters: 2, thirdEdit: 3, lastResort: 4 } as const;

/** One way in which a type can come about. `at` is where a clue's own numbers start on the tape. */
export interface Explainer {
  /** The steps at which it gathers; without this, the first. */
  readonly steps?: readonly number[];
  gather(subject: Subject, clues: Clues, step: number): void;
  read(subject: Subject, tape: Int32Array, at: number, reading: Reading): void;
  describe(subject: Subject, tape: Int32Array, at: number): Description;
  /** How far the clue can be trusted before anything is learned, from 0 to 1. */
  seed?(subject: Subject, tape: Int32Array, at: number): number;
  /** Credits the clue with this share of the subject. */
  learn?(subject: Subject, tape: Int32Array, at: number, share: number): void;
  /** Turns what was credited into the rates for the next round. */
  refit?(): void;
}
