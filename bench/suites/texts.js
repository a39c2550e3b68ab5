import { hex, pick, random, upTo } from '../shapes/random.js'
import { group, loadText, sort, write } from '../tasks.js'

const WORDS = (
  'the parcel arrived late and the box was dented, but "support" answered quickly; café naïve ' +
  'größe 配送 would order again from this shop because price quality size colour were as described'
).split(' ')

function review() {
  const words = Array.from({ length: 4 + upTo(20) }, () => pick(WORDS))
  if (random() < 0.05) words[2] += '\r\n'
  return `"${words.join(' ').replaceAll('"', '""')}"`
}

/** CRLF, quoted free text with line breaks, unique keys and floats of 17 digits. */
const texts = {
  name: 'texts',
  header: 'key,customer,review,score,weight',
  lineEnd: '\r\n',
  row() {
    const floats = [random() / 3, (random() * 1e4) / 7].map((value) => value.toPrecision(17))
    return [`${hex()}-${hex()}-${hex()}`, `c${upTo(1e6)}@example.com`, review(), ...floats].join()
  },
}

export default {
  name: 'texts',
  shape: texts,
  rows: 3_000_000,
  load: loadText({ target: 1, memoryTarget: 1 }),
  tasks: [
    sort('key', 1),
    sort('review', 1),
    sort('score', 1),
    group('mean by customer', ['customer'], ['mean score'], 1),
    group('sum by key', ['key'], ['sum weight'], 1),
    write('csv', 1),
  ],
}
