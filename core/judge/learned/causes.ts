import type { Cause } from "./cause.js";
import { CompoundTypos } from "./errors/compound-typos.js";
import { InheritedTypos } from "./errors/inherited-typos.js";
import { MixedScripts } from "./errors/mixed-scripts.js";
import { Field, NearWords } from "./errors/near-words.js";
import { RunOns } from "./errors/run-ons.js";
import { SplitWords } from "./errors/split-words.js";
import { SystematicDamage } from "./errors/systematic-damage.js";
import { Typos } from "./errors/typos.js";
import type { Learned } from "./model.js";
import type { Subject } from "./subject.js";
import type { Vocabulary } from "./vocabulary.js";
import type { WordContexts } from "./word-contexts.js";
import { Alternations } from "./words/alternations.js";
import { Clitics } from "./words/clitics.js";
import { Compounds } from "./words/compounds.js";
import { Derivations } from "./words/derivations.js";
import { ForeignWords } from "./words/foreign-words.js";
import { LongCompounds } from "./words/long-compounds.js";
import { Variations } from "./words/variations.js";
import { WordLikeness } from "./words/word-likeness.js";
import { WrittenOnPurpose } from "./words/written-on-purpose.js";

/** The causes that learn, by the name under which the model stores what they learned. */
export interface LearningCauses {
  typos: Typos;
  variations: Variations;
  alternations: Alternations;
  runOns: RunOns;
  splitWords: SplitWords;
  mixedScripts: MixedScripts;
  damage: SystematicDamage;
  likeness: WordLikeness;
  suffixes: Derivations;
  prefixes: Derivations;
  compounds: Compounds;
}

export interface Causes {
  learning: LearningCauses;
  all: Record<string, Cause>;
  clitics: Clitics;
}

/** Every way in which a type can come about. */
export function causesFor(vocabulary: Vocabulary, contexts: WordContexts | undefined, learned: Learned): Causes {
  const near = new NearWords(vocabulary, learned.typos);

  const variations = new Variations(vocabulary, near, learned.variations);
  const suffixes = new Derivations(vocabulary, false, learned.suffixes);
  const prefixes = new Derivations(vocabulary, true, learned.prefixes);
  const clitics = new Clitics(vocabulary, prefixes.state.rules);
  const isMeant = (subject: Subject, pair: number): boolean =>
    variations.explains(pair) ||
    variations.isPointed(subject) ||
    clitics.setApart(subject.spelling, near.pairs.items[pair + Field.focus]);
  const typos = new Typos(vocabulary, near, isMeant, learned.typos);
  const likeness = new WordLikeness(vocabulary, learned.likeness);
  const learning = {
    typos,
    variations,
    alternations: new Alternations(vocabulary, near, learned.alternations),
    runOns: new RunOns(vocabulary, contexts, clitics, suffixes, learned.runOns),
    splitWords: new SplitWords(vocabulary, contexts, learned.splitWords),
    mixedScripts: new MixedScripts(vocabulary, learned.mixedScripts),
    damage: new SystematicDamage(vocabulary, typos, likeness, learned.damage),
    likeness,
    suffixes,
    prefixes,
    compounds: new Compounds(vocabulary, learned.compounds),
  };
  const all = {
    ...learning,
    inherited: new InheritedTypos(vocabulary, near, learning.suffixes, isMeant),
    longCompounds: new LongCompounds(vocabulary, learning.compounds),
    onPurpose: new WrittenOnPurpose(vocabulary, variations),
    foreign: new ForeignWords(),
    compoundTypos: new CompoundTypos(vocabulary, typos, learning.compounds, variations),
  };
  return { learning, all, clitics };
}
