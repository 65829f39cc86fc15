// Right answers for small made-up models, from the paper's definitions and none of the product's code.
import { seededRandom } from '#shared/support/random.ts';
import { randomModel } from './random-models.ts';

const total = (values: number[]) => values.reduce((sum, value) => sum + value, 0);

const softmax = (utilities: number[]) =>
  utilities.map((own) => 1 / total(utilities.map((other) => Math.exp(other - own))));

const holds = (node, items: string[]) =>
  node.children ? node.children.some((child) => holds(child, items)) : items.includes(node.item);

function shareInTree(nodes, offered: string[], item: string) {
  const present = nodes.filter((node) => holds(node, offered));
  const place = present.findIndex((node) => holds(node, [item]));
  const { children } = present[place];
  const share = softmax(present.map(({ utility }) => utility))[place];
  return children ? share * shareInTree(children, offered, item) : share;
}

function shareOf({ items }, { tree, utilities, pulls }, offered: string[], item: string) {
  if (tree) return shareInTree(tree, offered, item);
  const indexes = offered.map((name) => items.indexOf(name));
  const inContext = indexes.map(
    (x) => utilities[x] + total(indexes.map((z) => pulls?.[z][x] ?? 0)),
  );
  return softmax(inContext)[offered.indexOf(item)];
}

/** D at the best of all sets, and where the best single change at a time ends. */
function answersOf(model, base: string[], objective: string) {
  const sign = objective === 'agreement' ? 1 : -1;
  const others = model.items.filter((item) => !base.includes(item));
  // A set's number has a bit for each of the other items.
  const losses = Array.from({ length: 2 ** others.length }, (_, set) => {
    const offered = [...base, ...others.filter((_, place) => (set >> place) & 1)];
    const gaps = base.map((item) => {
      const [first, second] = model.segments.map((one) => shareOf(model, one, offered, item));
      return Math.abs(first - second);
    });
    return sign * total(gaps);
  });
  const descend = (set: number) => {
    const neighbours = others.map((_, place) => set ^ (1 << place));
    const [next] = neighbours.sort((a, b) => losses[a] - losses[b]);
    return losses[next] < losses[set] - 1e-12 ? descend(next) : losses[set];
  };
  return { best: sign * Math.min(...losses), greedy: sign * descend(0) };
}

export const paperKinds = ['cdm', 'mnl', 'nl'] as const;

/** A model of two segments, with the answers for every base pair, as the paper's tables have them. */
export function madeUpStudy(kind: (typeof paperKinds)[number], items: number) {
  const model = randomModel(kind, seededRandom(1), { items, segments: 2 });
  const pairs = model.items.flatMap((first, place) =>
    model.items.slice(place + 1).map((second) => [first, second]),
  );
  const rows = ['agreement', 'disagreement'].flatMap((objective) =>
    pairs.map((base) => ({ base, objective, ...answersOf(model, base, objective) })),
  );
  return { model, rows };
}
