import { TRIP_DATES, tripLines, trips } from '../shapes/trips.js'
import { filter, group, loadText, sort, write } from '../tasks.js'

export default [
  {
    name: 'trips',
    shape: trips,
    rows: 7_832_546,
    load: loadText({ dates: TRIP_DATES, target: 0.4, memoryTarget: 0.5 }),
    tasks: [
      filter(
        'filter on three columns',
        [
          ['fare_amount', '>', 10],
          ['trip_distance', '<', 8],
          ['payment_type', '=', 1],
        ],
        0.5,
      ),
      sort('total_amount', 0.6),
      group(
        'mean and sum by PULocationID',
        ['PULocationID'],
        ['mean tip_amount', 'sum total_amount'],
        0.8,
      ),
      write('csv', 0.6),
    ],
  },
  {
    name: 'trip-lines',
    shape: tripLines,
    rows: 2_000_000,
    load: loadText({ json: true, dates: TRIP_DATES, target: 1 }),
    tasks: [write('jsonl', 0.8)],
  },
]
