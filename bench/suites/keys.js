import { address, scramble, upTo, uuid } from '../shapes/random.js'
import { group, join, loadText } from '../tasks.js'

/** At 2.5 million rows: 400,000 twelve-digit accounts, 700,000 addresses and a UUID for each row. */
const orders = {
  name: 'orders',
  header: 'id,account,address,amount',
  row: (index, rows) =>
    [
      uuid(index),
      1e11 + scramble(upTo(rows * 0.16)) * 199,
      address(upTo(rows * 0.29)),
      upTo(99999) / 100,
    ].join(),
}

/** One row for each order, in another order. */
const shipments = {
  name: 'shipments',
  header: 'id,carrier,weight',
  row: (index, rows) =>
    [uuid((index * 1_000_003) % rows), `carrier ${upTo(20)}`, upTo(3000) / 10].join(),
}

export default {
  name: 'keys',
  shape: orders,
  rows: 2_500_000,
  load: loadText({ target: 1 }),
  other: { shape: shipments, rows: 2_500_000, load: loadText() },
  tasks: [
    group('sum by twelve-digit id', ['account'], ['sum amount'], 0.8),
    group('sum by address', ['address'], ['sum amount'], 0.8),
    join('join to as many rows by UUID', 'id', ['carrier', 'weight'], 0.8),
  ],
}
