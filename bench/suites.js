// The work that every engine does, as data. `target` is the most that our time may be of the better
// rival's, and `memoryTarget` the same for the peak memory of a load.
const group = (name, keys, aggregates, target) => ({
  name,
  kind: 'group',
  keys,
  aggregates,
  target,
})
const sort = (column, target) => ({ name: `sort by ${column}`, kind: 'sort', column, target })
const each = (op, ...columns) => columns.map((column) => [op, column])
const TRIP_DATES = ['tpep_pickup_datetime', 'tpep_dropoff_datetime']

export const SUITES = {
  trips: {
    rows: 7_832_546,
    dates: TRIP_DATES,
    target: 0.4,
    memoryTarget: 0.5,
    tasks: [
      {
        name: 'filter on three columns',
        kind: 'filter',
        conditions: [
          ['fare_amount', '>', 10],
          ['trip_distance', '<', 8],
          ['payment_type', '=', 1],
        ],
        target: 0.5,
      },
      sort('total_amount', 0.6),
      group(
        'mean and sum by PULocationID',
        ['PULocationID'],
        [
          ['mean', 'tip_amount'],
          ['sum', 'total_amount'],
        ],
        0.8,
      ),
      { name: 'export as CSV', kind: 'export', target: 0.6 },
    ],
  },
  groups: {
    rows: 10_000_000,
    target: 0.7,
    memoryTarget: 0.5,
    lookupRows: 100_000,
    tasks: [
      sort('v3', 0.6),
      sort('id3', 0.3),
      group('q1 sum by id1', ['id1'], each('sum', 'v1'), 0.5),
      group('q2 sum by id1, id2', ['id1', 'id2'], each('sum', 'v1'), 0.5),
      group(
        'q3 sum and mean by id3',
        ['id3'],
        [
          ['sum', 'v1'],
          ['mean', 'v3'],
        ],
        0.5,
      ),
      group('q4 three means by id4', ['id4'], each('mean', 'v1', 'v2', 'v3'), 0.8),
      group('q5 three sums by id6', ['id6'], each('sum', 'v1', 'v2', 'v3'), 0.5),
      group(
        'q6 median and std by id4, id5',
        ['id4', 'id5'],
        [
          ['median', 'v3'],
          ['std', 'v3'],
        ],
        0.8,
      ),
      group(
        'q10 sum and count by six ids',
        ['id1', 'id2', 'id3', 'id4', 'id5', 'id6'],
        [
          ['sum', 'v3'],
          ['count', 'v1'],
        ],
        0.8,
      ),
      { name: 'join to 100,000 rows by id6', kind: 'join', key: 'id6', target: 0.8 },
      { name: 'join to 100,000 rows by id3', kind: 'join', key: 'id3', target: 0.8 },
    ],
  },
  texts: {
    rows: 3_000_000,
    target: 1,
    memoryTarget: 1,
    tasks: [
      sort('key', 1),
      sort('review', 1),
      sort('score', 1),
      group('mean by customer', ['customer'], each('mean', 'score'), 1),
      group('sum by key', ['key'], each('sum', 'weight'), 1),
      { name: 'export as CSV', kind: 'export', target: 1 },
    ],
  },
  'trip-lines': { rows: 2_000_000, dates: TRIP_DATES, target: 1, tasks: [] },
}

/** The columns that a join takes from the lookup table, beside the key. */
export const LOOKUP_COLUMNS = ['region', 'weight']
