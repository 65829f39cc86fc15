// Small inputs whose right answers can be worked out by hand.
import { seededRandom } from '#shared/support/random.ts';
import { modelOf, randomModel } from './random-models.ts';

const utilities = (...odds: number[]) => odds.map(Math.log);

/**
 * On Car and Bus the segments choose (1/4, 3/4) and (3/4, 1/4), so disagreement is 1.
 * With Bike it is 4/8, with the tram 4/12, and with both 4/16.
 */
export const townModel = modelOf('mnl', {
  items: ['Car', 'Bus', 'Bike', 'Tram, fast'],
  segments: [
    { name: 'city', utilities: utilities(1, 3, 4, 8) },
    { name: 'suburb', utilities: utilities(3, 1, 4, 8) },
  ],
});

/** Far too large to prove, so a search of it runs until it is stopped. */
export const endlessModel = randomModel('cdm', seededRandom(1), { items: 120, segments: 6 });

/** Choices between Car and Bus: the city takes the bus 30 times in 40, the suburb 10 in 40. */
export function townCsv(repeats = 10) {
  const lines = ['trip,home,mode,chosen'];
  for (let trip = 0; trip < 8 * repeats; trip++) {
    const home = trip % 8 < 4 ? 'city' : 'suburb';
    const byBus = (trip % 4 === 0) === (home === 'suburb');
    lines.push(`${trip},${home},Car,${Number(!byBus)}`, `${trip},${home},Bus,${Number(byBus)}`);
  }
  return `${lines.join('\n')}\n`;
}

export const townLogLikelihood = 80 * (0.75 * Math.log(0.75) + 0.25 * Math.log(0.25));
