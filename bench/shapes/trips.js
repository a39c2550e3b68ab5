import { pick, random, stamp, upTo } from './random.js'

const TRIP_COLUMNS = (
  'VendorID tpep_pickup_datetime tpep_dropoff_datetime passenger_count trip_distance RatecodeID ' +
  'store_and_fwd_flag PULocationID DOLocationID payment_type fare_amount extra mta_tax tip_amount ' +
  'tolls_amount improvement_surcharge total_amount congestion_surcharge airport_fee'
).split(' ')

function trip(index, rows) {
  const start = 1551398400 + Math.floor((index / rows) * 2678400) + upTo(3600)
  const miles = random() < 0.01 ? 0 : -Math.log(1 - random()) * 3
  const fare = ((random() < 0.002 ? -1 : 1) * Math.round(5 + miles * 5 + random() * 6)) / 2
  const card = random() < 0.72
  const tip = card ? Math.abs(fare) * random() * 0.35 : 0
  const toll = random() < 0.05 ? 5.76 : 0
  const extra = pick([0, 0.5, 1, 2.5, 3])
  const people = random() < 0.01 ? null : random() < 0.7 ? 1 : upTo(7) - 1
  const times = [stamp(start), stamp(start + 60 + Math.floor(miles * 240))]
  const ride = [upTo(2), ...times, people, miles.toFixed(2), random() < 0.97 ? 1 : upTo(6)]
  const route = [random() < 0.01 ? 'Y' : 'N', upTo(265), upTo(265), card ? 1 : 1 + upTo(3)]
  const total = +(fare + extra + 0.8 + tip + toll).toFixed(2)
  const charges = [fare, extra, 0.5, +tip.toFixed(2), toll, 0.3, total]
  return [...ride, ...route, ...charges, random() < 0.9 ? 2.5 : 0, random() < 0.07 ? 1.25 : 0]
}

/** Taxi trips: mostly short numbers, and two timestamps. */
export const trips = {
  name: 'trips',
  header: TRIP_COLUMNS.join(),
  row: (index, rows) => trip(index, rows).join(),
}

export const tripLines = {
  name: 'trip-lines',
  extension: 'jsonl',
  row(index, rows) {
    const cells = trip(index, rows).map((cell, at) => [TRIP_COLUMNS[at], at === 4 ? +cell : cell])
    return JSON.stringify(Object.fromEntries(cells))
  },
}

/** Told the date columns and their format, Polars is three times as fast. */
export const TRIP_DATES = {
  tpep_pickup_datetime: '%Y-%m-%d %H:%M:%S',
  tpep_dropoff_datetime: '%Y-%m-%d %H:%M:%S',
}
