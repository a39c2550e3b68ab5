// Seeded benchmark files. As a command: `node bench/datasets.js SHAPE ROWS FILE`.
import { closeSync, existsSync, mkdirSync, openSync, renameSync, writeSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

/** Where the files are kept between runs. */
export const DATA_FOLDER = process.env.OCTOPUS_BENCH_DATA ?? join(tmpdir(), 'octopus-bench')

let state = 0
function random() {
  state ^= state << 13
  state ^= state >>> 17
  state ^= state << 5
  return (state >>> 0) / 2 ** 32
}
const upTo = (limit) => 1 + Math.floor(random() * limit)
const pick = (items) => items[upTo(items.length) - 1]
const stamp = (seconds) => new Date(seconds * 1000).toISOString().slice(0, 19).replace('T', ' ')
const id = (number, width) => `id${String(number).padStart(width, '0')}`
const hex = () =>
  Math.floor(random() * 2 ** 32)
    .toString(16)
    .padStart(8, '0')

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

const WORDS = (
  'the parcel arrived late and the box was dented, but "support" answered quickly; café naïve ' +
  'größe 配送 would order again from this shop because price quality size colour were as described'
).split(' ')

function review() {
  const words = Array.from({ length: 4 + upTo(20) }, () => pick(WORDS))
  if (random() < 0.05) words[2] += '\r\n'
  return `"${words.join(' ').replaceAll('"', '""')}"`
}

const SHAPES = {
  /** Taxi trips: mostly short numbers, and two timestamps. */
  trips: { header: TRIP_COLUMNS.join(), row: (index, rows) => trip(index, rows).join() },
  /** The same as JSON Lines. */
  'trip-lines': {
    extension: 'jsonl',
    row(index, rows) {
      const cells = trip(index, rows).map((cell, at) => [TRIP_COLUMNS[at], at === 4 ? +cell : cell])
      return JSON.stringify(Object.fromEntries(cells))
    },
  },
  /** The table of db-benchmark's group-by questions. */
  groups: {
    header: 'id1,id2,id3,id4,id5,id6,v1,v2,v3',
    row(_, rows) {
      const texts = [id(upTo(100), 3), id(upTo(100), 3), id(upTo(rows / 100), 10)]
      const numbers = [upTo(100), upTo(100), upTo(rows / 100), upTo(5), upTo(15)]
      return [...texts, ...numbers, (random() * 100).toFixed(6)].join()
    },
  },
  /** One row for each id3 and id6 of groups, in another order. */
  lookup: {
    header: 'id3,id6,region,weight',
    row(index, rows) {
      const key = 1 + ((index * 7919) % rows)
      return [id(key, 10), key, `region ${upTo(50)}`, upTo(1000) / 10].join()
    },
  },
  /** CRLF, quoted free text with line breaks, unique keys and floats of 17 digits. */
  texts: {
    header: 'key,customer,review,score,weight',
    lineEnd: '\r\n',
    row() {
      const floats = [random() / 3, (random() * 1e4) / 7].map((value) => value.toPrecision(17))
      return [`${hex()}-${hex()}-${hex()}`, `c${upTo(1e6)}@example.com`, review(), ...floats].join()
    },
  },
}

export function writeDataset(shape, rows, file) {
  const { header, row, lineEnd = '\n' } = SHAPES[shape]
  const out = openSync(file, 'w')
  let text = header ? header + lineEnd : ''
  state = 0x9e3779b9
  for (let index = 0; index < rows; index++) {
    text += row(index, rows) + lineEnd
    if (text.length < 1 << 20) continue
    writeSync(out, text)
    text = ''
  }
  writeSync(out, text)
  closeSync(out)
}

/** The path of a dataset, which is written the first time it is asked for. */
export function datasetFile(shape, rows) {
  const file = join(DATA_FOLDER, `${shape}-${rows}.${SHAPES[shape].extension ?? 'csv'}`)
  if (existsSync(file)) return file
  console.error(`Writing ${file}`)
  mkdirSync(DATA_FOLDER, { recursive: true })
  writeDataset(shape, rows, `${file}.part`)
  renameSync(`${file}.part`, file)
  return file
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  writeDataset(process.argv[2], Number(process.argv[3]), process.argv[4])
}
