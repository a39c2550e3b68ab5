import {
  capitalized,
  pick,
  pickSkewed,
  random,
  stamp,
  upTo,
  uuid,
  word,
  words,
} from '../shapes/random.js'
import { loadText } from '../tasks.js'

const TAGS = words(30)
const KINDS = ['view', 'click', 'search', 'purchase', 'error']

/** Nested events with escapes and small arrays. */
const events = {
  name: 'events',
  extension: 'jsonl',
  row(index, rows) {
    const user = upTo(rows / 10)
    const event = {
      id: uuid(index),
      time: `${stamp(1709251200 + index).replace(' ', 'T')}Z`,
      kind: pickSkewed(KINDS),
      user: { id: user, name: `${capitalized(word(user))} Müller`, paying: user % 7 === 0 },
      device: {
        system: pick(['Linux', 'Android', 'iOS']),
        screen: { width: 320 * upTo(6), height: 240 * upTo(5) },
      },
      message: `Opened "${word(upTo(1e5))}" in C:\\${word(upTo(500))}\nafter ${upTo(900)} ms`,
      tags: Array.from({ length: upTo(4) - 1 }, () => pick(TAGS)),
      amount: random() < 0.7 ? null : upTo(50000) / 100,
    }
    return JSON.stringify(event).replace('ü', '\\u00fc')
  },
}

export default {
  name: 'events',
  shape: events,
  rows: 1_000_000,
  // The peers keep an array as a list, and Octopus as JSON text.
  load: loadText({
    json: true,
    dates: { time: '%Y-%m-%dT%H:%M:%SZ' },
    unchecked: ['tags'],
    target: 0.7,
  }),
}
