import { random, upTo } from '../shapes/random.js'
import { loadText } from '../tasks.js'

const names = (count) => Array.from({ length: count }, (_, at) => `x${at}`)
const WIDE = names(500)
const NARROW = names(8)

/** 500 columns of floats with 8 digits, of several sizes and both signs. */
const wide = {
  name: 'wide',
  header: WIDE.join(),
  row: () => WIDE.map((_, at) => ((random() - 0.3) * 10 ** (at % 4)).toPrecision(8)).join(),
}

/** An instrument's readings, with exponents. */
const exponents = {
  name: 'exponents',
  header: NARROW.join(),
  row: () => NARROW.map(() => ((random() - 0.3) * 10 ** (upTo(24) - 14)).toExponential(6)).join(),
}

export default [
  { name: 'wide', shape: wide, rows: 40_000, load: loadText({ target: 0.8 }) },
  { name: 'exponents', shape: exponents, rows: 1_500_000, load: loadText({ target: 1 }) },
]
