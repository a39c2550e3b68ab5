import { pad, random, upTo } from '../shapes/random.js'
import { group, join, loadText, sort, unpivot } from '../tasks.js'

const id = (number, width) => `id${pad(number, width)}`

/** The table of db-benchmark's group-by questions. */
const groups = {
  name: 'groups',
  header: 'id1,id2,id3,id4,id5,id6,v1,v2,v3',
  row(_, rows) {
    const texts = [id(upTo(100), 3), id(upTo(100), 3), id(upTo(rows / 100), 10)]
    const numbers = [upTo(100), upTo(100), upTo(rows / 100), upTo(5), upTo(15)]
    return [...texts, ...numbers, (random() * 100).toFixed(6)].join()
  },
}

/** One row for each id3 and id6 of groups, in another order. */
const lookup = {
  name: 'lookup',
  header: 'id3,id6,region,weight',
  row(index, rows) {
    const key = 1 + ((index * 7919) % rows)
    return [id(key, 10), key, `region ${upTo(50)}`, upTo(1000) / 10].join()
  },
}

export default {
  name: 'groups',
  shape: groups,
  rows: 10_000_000,
  load: loadText({ target: 0.7, memoryTarget: 0.5 }),
  other: { shape: lookup, rows: 100_000, load: loadText() },
  tasks: [
    sort('v3', 0.6),
    sort('id3', 0.3),
    group('q1 sum by id1', ['id1'], ['sum v1'], 0.5),
    group('q2 sum by id1, id2', ['id1', 'id2'], ['sum v1'], 0.5),
    group('q3 sum and mean by id3', ['id3'], ['sum v1', 'mean v3'], 0.5),
    group('q4 three means by id4', ['id4'], ['mean v1', 'mean v2', 'mean v3'], 0.8),
    group('q5 three sums by id6', ['id6'], ['sum v1', 'sum v2', 'sum v3'], 0.5),
    group('q6 median and std by id4, id5', ['id4', 'id5'], ['median v3', 'std v3'], 0.8),
    group(
      'q10 sum and count by six ids',
      ['id1', 'id2', 'id3', 'id4', 'id5', 'id6'],
      ['sum v3', 'count v1'],
      0.8,
    ),
    unpivot(['id1', 'id6'], ['v1', 'v2', 'v3'], { target: 1, memoryTarget: 1 }),
    join('join to 100,000 rows by id6', 'id6', ['region', 'weight'], 0.8),
    join('join to 100,000 rows by id3', 'id3', ['region', 'weight'], 0.8),
  ],
}
