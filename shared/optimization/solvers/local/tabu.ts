// Tabu search (Glover, 1989): always make the best flip or swap, uphill too, but leave an item alone
// for a few steps after it has moved. A round that stops improving gives way to a fresh start.
import { randomIndex, seededRandom, shuffled, type Random } from '../../../support/random.ts';
import { flipped } from '../../changes.ts';
import { NONE } from '../../evaluators/evaluator.ts';
import { fitsCounts } from '../../limits.ts';
import { isBetter, type Merit, type Walk } from './walk.ts';

/** Past this many swaps, a step weighs those of a sample of the chosen items. */
const MOST_SWAPS = 120;
const LONGEST_TENURE = 8;
/** A round ends after this many steps for each candidate with no gain on its own best. */
const PATIENCE = 1;
/** The share of rounds that start near the record set. The others start anywhere. */
const NEAR_RECORD = 0.25;

export class TabuSearch {
  private readonly walk: Walk;
  private readonly random: Random;
  /** In a new order each round, which is what breaks ties between moves. */
  private candidates: number[];
  /** By item, the first step at which it may move again. */
  private readonly freeAt: Float64Array;
  private steps = 0;
  private lastGain = 0;
  private roundBest: Merit;

  constructor(walk: Walk) {
    const { instance, settings } = walk.search;
    this.walk = walk;
    this.random = seededRandom(settings.seed);
    this.candidates = instance.candidates;
    this.freeAt = new Float64Array(instance.model.items.length);
    this.roundBest = walk.merit;
  }

  step(): void {
    const { walk, candidates, isBarred } = this;
    const { chosen } = walk;
    const swapping = Math.ceil(MOST_SWAPS / (candidates.length - chosen.length + 1));
    walk.weigh(NONE, candidates, isBarred);
    const order = swapping < chosen.length ? shuffled(this.random, chosen) : chosen;
    order.forEach((item, place) => {
      walk.weigh(item, place < swapping ? candidates : [], isBarred);
    });
    const move = walk.move();
    this.steps++;
    if (move) {
      this.bar(move.leaving);
      this.bar(move.entering);
      if (isBetter(move, this.roundBest)) [this.roundBest, this.lastGain] = [move, this.steps];
    }
    if (!move || this.steps - this.lastGain > PATIENCE * candidates.length) this.restart();
  }

  private readonly isBarred = (leaving: number, entering: number): boolean =>
    (leaving !== NONE && this.freeAt[leaving] > this.steps) ||
    (entering !== NONE && this.freeAt[entering] > this.steps);

  private bar(item: number): void {
    if (item === NONE) return;
    const longest = Math.min(LONGEST_TENURE, Math.ceil(this.candidates.length / 4));
    this.freeAt[item] = this.steps + 1 + randomIndex(this.random, longest);
  }

  private restart(): void {
    const { walk, random } = this;
    const { instance } = walk.search;
    this.candidates = shuffled(random, this.candidates);
    const origin = new Set(random() < NEAR_RECORD ? walk.record : walk.start);
    const flipChance = origin.size > 0 ? random() / 3 : random();
    const { required, current, maxAdd } = instance;
    let chosen = walk.start;
    for (const item of this.candidates) {
      if (current.length === 0 && required.length + chosen.length >= maxAdd) break;
      const isWanted = random() < flipChance !== origin.has(item);
      if (isWanted === chosen.includes(item)) continue;
      const changed = flipped(chosen, item);
      if (fitsCounts(instance, [...required, ...changed])) chosen = changed;
    }
    walk.jumpTo(chosen);
    this.freeAt.fill(0);
    [this.roundBest, this.lastGain] = [walk.merit, this.steps];
  }
}
