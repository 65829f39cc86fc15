// People with several choices each, drawn without the product's own simulator.
import { choiceDataOf, type ChoiceData } from '#shared/data/choices.ts';
import { interpret } from '#shared/data/interpret.ts';
import { readTable } from '#electron/files/read-table.ts';
import { range } from '#shared/support/numbers.ts';
import { randomNormal, seededRandom, type Random } from '#shared/support/random.ts';
import { referencePath } from './reference-data.ts';

export const PANEL_ATTRIBUTES = ['price', 'quality'];

export interface Taste {
  /** Of B and C, against A. */
  constants: number[];
  price: number;
  quality: number;
}

/** Three options with standard normal attributes, chosen by utility plus Gumbel noise. */
export function panelOf(
  tasteOf: (random: Random, person: number) => Taste,
  { people = 300, each = 8, seed = 1 } = {},
): ChoiceData {
  const random = seededRandom(seed);
  const [prices, qualities] = [[], []] as number[][];
  const cases = range(people).flatMap((person) => {
    const { constants, price, quality } = tasteOf(random, person);
    return range(each).map(() => {
      const utilities = [0, ...constants].map((constant) => {
        const [costs, gives] = [randomNormal(random), randomNormal(random)];
        prices.push(costs);
        qualities.push(gives);
        return constant + price * costs + quality * gives - Math.log(-Math.log(random()));
      });
      return { offered: [0, 1, 2], chosen: utilities.indexOf(Math.max(...utilities)), person };
    });
  });
  const attributes = [prices, qualities].map((values, at) => ({
    name: PANEL_ATTRIBUTES[at],
    values: Float64Array.from(values),
  }));
  return { ...choiceDataOf(['A', 'B', 'C'], ['Everyone'], cases), attributes };
}

export const ELECTRICITY = {
  kind: 'mnl' as const,
  attributes: ['pf', 'cl', 'loc', 'wk', 'tod', 'seas'],
  constants: false,
  ridge: 0,
};

export async function electricity(): Promise<ChoiceData> {
  const table = await readTable(referencePath('fits/electricity.csv'), {}, { name: 'Electricity' });
  const roles = { case: ['case'], item: ['item'], chosen: 'chosen', person: 'person' };
  return interpret(table, roles, ELECTRICITY).data;
}

export const THRIFTY = { constants: [0.5, -0.5], price: -2, quality: 0.3 };
export const CHOOSY = { constants: [-0.5, 0.5], price: -0.3, quality: 1.5 };

/** Every third shopper is choosy. Most of the thrifty are students, and height means nothing. */
export function shoppersCsv(): string {
  const data = panelOf((_, who) => (who % 3 ? THRIFTY : CHOOSY), { people: 120 });
  const rows = Array.from(data.offered, (item, entry) => {
    const choice = Math.floor(entry / 3);
    const who = data.person[choice];
    const job = who % 3 && who % 7 ? 'student' : 'employed';
    const values = data.attributes.map(({ values }) => values[entry].toFixed(2));
    const chosen = Number(data.chosen[choice] === item);
    return [choice, `=shopper${who}`, job, 160 + (who % 20), data.items[item], chosen, ...values];
  });
  return ['case,person,job,height,item,chosen,price,quality', ...rows].join('\n');
}
