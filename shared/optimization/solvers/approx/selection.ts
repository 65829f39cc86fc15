// Line 12 of Algorithm 1: the best of the kept sets, updated as they come so that a stop loses nothing.
import { logProbabilitiesOf } from '../../instance.ts';
import type { Search } from '../../search.ts';
import type { Grid, PredictBase } from './grid.ts';
import type { SetTable } from './set-table.ts';

export class Selection {
  /** For a count, the best set's lenient one, which comes before its true one. Otherwise 0. */
  epsilonFavourites = -1;
  private loss = Infinity;
  private size = Infinity;
  private readonly search: Search;
  private readonly table: SetTable;
  private readonly predict: PredictBase;

  constructor(search: Search, { predictBase }: Grid, table: SetTable) {
    this.search = search;
    this.table = table;
    this.predict =
      predictBase ?? ((_, set) => logProbabilitiesOf(search.instance, table.itemsOf(set)));
  }

  consider(set: number): void {
    const { search } = this;
    const { measure } = search.instance;
    const logProbabilities = this.predict(this.table, set);
    const loss = measure.sign * measure.value(logProbabilities);
    const favourites = measure.lenientCount?.(logProbabilities, search.settings.epsilon) ?? 0;
    search.evaluated++;
    const margin = favourites - this.epsilonFavourites || this.loss - loss;
    if (margin < 0) return;
    const added = this.table.itemsOf(set);
    if (margin === 0 && added.length >= this.size) return;

    // The guarantee rests on the ε-favourites, so they displace a set that has more true ones.
    if (favourites > this.epsilonFavourites) search.bestLoss = Infinity;
    [this.epsilonFavourites, this.loss, this.size] = [favourites, loss, added.length];
    // Offering counts the set again.
    search.evaluated--;
    search.offer(added);
  }
}
