// CDM: 1 ÷ Pr(x) is the sum over offered y of exp(u(y) − u(x)), and each exponent is linear in the
// decisions. Taking each exponent's positive or negative parts gives an interval.
import type { CdmModel } from '../../../../models/cdm.ts';
import { utilityValue } from '../../../../models/family.ts';
import type { Search } from '../../../search.ts';
import { OUT, type Branch } from '../branch.ts';
import { Intervals } from '../intervals.ts';
import { NOTHING_LEFT, roundingError, type Relaxation } from '../relaxation.ts';

export function cdmRelaxation(model: CdmModel, { instance }: Search, branch: Branch): Relaxation {
  const { base, candidates } = instance;
  const largest = Math.max(
    ...model.segments.flatMap(({ utilities, pulls }) =>
      pulls.map(
        (row, item) => Math.abs(utilities[item] ?? 0) + row.length * Math.max(...row.map(Math.abs)),
      ),
    ),
  );
  const intervals = new Intervals(instance, roundingError(model.items.length, largest));
  const relaxation = {
    work: model.items.length ** 2 * model.segments.length * base.length,
    splitOn: NOTHING_LEFT,
    tryFirst: OUT,
    bound(): number {
      const open = candidates.filter((item) => branch.canAdd(item));
      const offered = [...base, ...branch.added];
      relaxation.splitOn = open[0] ?? NOTHING_LEFT;
      model.segments.forEach(({ utilities, pulls }, segment) => {
        base.forEach((own, place) => {
          let [least, most] = [0, 0];
          for (const item of [...offered, ...open]) {
            let exponent = utilityValue(utilities[item]) - (utilities[own] ?? 0);
            for (const source of offered) exponent += pulls[source][item] - pulls[source][own];
            let [down, up] = [0, 0];
            for (const source of open) {
              down += Math.min(0, pulls[source][item] - pulls[source][own]);
              up += Math.max(0, pulls[source][item] - pulls[source][own]);
            }
            most += Math.exp(exponent + up);
            if (offered.includes(item)) least += Math.exp(exponent + down);
          }
          const index = segment * base.length + place;
          intervals.low[index] = utilities[own] === null ? 0 : 1 / most;
          intervals.high[index] = utilities[own] === null ? 0 : Math.max(1 / least, 1e-300);
        });
      });
      return intervals.lossBound();
    },
  };
  return relaxation as Relaxation;
}
