import { gzipped } from '../datasets.js'
import { city, CITY_TIME } from '../shapes/city.js'
import { loadText } from '../tasks.js'

const hints = {
  dates: { created: CITY_TIME, closed: CITY_TIME },
  duckdb: `timestampformat = '${CITY_TIME}'`,
}

export default [
  { name: 'city', shape: city, rows: 1_000_000, load: loadText({ ...hints, target: 0.7 }) },
  {
    name: 'city-gzip',
    shape: gzipped(city),
    rows: 1_000_000,
    load: loadText({ ...hints, target: 1 }),
  },
]
