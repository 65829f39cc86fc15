// Small made-up files of choices.

export const csv = (rows: (string | number)[][]) => rows.map((row) => row.join(',')).join('\n');

/**
 * Forty trips in the long layout. The first twenty are in the north, and ages run from 20 to 59.
 * Odd trips offer all three modes and even ones the first two.
 */
export function trips({ modes = ['Car', 'Bus', 'Bike'], regions = ['North', 'South'] } = {}) {
  const rows: (string | number)[][] = [['trip', 'mode', 'taken', 'region', 'age', 'weight']];
  for (let trip = 1; trip <= 40; trip++) {
    const offered = modes.slice(0, trip % 2 === 1 ? 3 : 2);
    const chosen = trip % 2 === 1 ? trip % 3 : Number(trip % 8 === 0);
    offered.forEach((mode, index) => {
      rows.push([
        trip,
        mode,
        Number(index === chosen),
        regions[Number(trip > 20)],
        19 + trip,
        1 + (trip % 4) / 4,
      ]);
    });
  }
  return rows;
}

export const tripsFile = (names?: Parameters<typeof trips>[0]) => ({
  name: 'trips.csv',
  contents: csv(trips(names)),
});
