import { sqlValue } from '../sql-text.ts'
import { compareText } from './compare-text.ts'
import {
  boolean,
  number,
  repeated,
  same,
  type Definition,
  type Texts,
  type Values,
} from './definition.ts'

// Every operator has a loop of its own: a shared loop that called a function for each row would
// box each number.

type Loop = (args: Float64Array[], count: number, out: Float64Array) => void

function arithmetic(name: string, loop: Loop, sql?: Definition['sql']): Definition {
  return {
    name,
    parameters: [number('left side'), number('right side')],
    returns: 'number',
    batch: () => loop,
    sql: sql ?? (([left, right]) => `(${left} ${name} ${right})`),
  }
}

/** For each comparison, its answer when the left side is less, equal and greater. */
export const OUTCOMES: ReadonlyMap<string, readonly [number, number, number]> = new Map([
  ['=', [0, 1, 0]],
  ['!=', [1, 0, 1]],
  ['<', [1, 0, 0]],
  ['<=', [1, 1, 0]],
  ['>', [0, 0, 1]],
  ['>=', [0, 1, 1]],
])

function comparison(name: string, outcomes: readonly number[]): Definition {
  const answers = Float64Array.of(NaN, ...outcomes)
  const numbers: Loop = ([a, b], count, out) => {
    for (let i = 0; i < count; i++) {
      out[i] = answers[+(a[i] < b[i]) + 2 * +(a[i] === b[i]) + 3 * +(a[i] > b[i])]
    }
  }
  const texts = ([a, b]: Texts[], count: number, out: Float64Array): void => {
    for (let i = 0; i < count; i++) {
      const left = a[i]
      const right = b[i]
      const missing = left === null || right === null
      out[i] = missing ? NaN : answers[2 + Math.sign(compareText(left, right))]
    }
  }
  return {
    name,
    parameters: [same('left side'), same('right side')],
    returns: 'boolean',
    batch: ({ args }) => (args[0].type === 'text' ? texts : numbers),
    sql: ([left, right]) => `(${left} ${name} ${right})`,
  }
}

/** `decisive` is the value that settles the answer, even beside a missing one. */
function connective(name: string, decisive: number): Definition {
  const loop: Loop = (args, count, out) => {
    out.fill(1 - decisive, 0, count)
    for (const values of args) {
      for (let i = 0; i < count; i++) {
        if (out[i] !== decisive && values[i] !== 1 - decisive) out[i] = values[i]
      }
    }
  }
  return {
    name,
    parameters: [repeated(boolean('side'))],
    returns: 'boolean',
    batch: () => loop,
    sql: (args) => `(${args.join(` ${name.toUpperCase()} `)})`,
  }
}

export const power: Definition = {
  name: '^',
  parameters: [number('base'), number('exponent')],
  returns: 'number',
  cell: () => (base: number, exponent: number) =>
    base === 0 && exponent < 0 ? NaN : base ** exponent,
  sql: ([base, exponent], { args: [, given] }) => {
    const isPositive = given.kind === 'constant' && (given.value as number) > 0
    const power = `nullif(pow(${base}, ${exponent}), 'NaN'::DOUBLE)`
    return isPositive ? power : `CASE WHEN ${base} != 0 OR ${exponent} >= 0 THEN ${power} END`
  },
}

export const OPERATORS: readonly Definition[] = [
  arithmetic('+', ([a, b], count, out) => {
    for (let i = 0; i < count; i++) out[i] = a[i] + b[i]
  }),
  arithmetic('-', ([a, b], count, out) => {
    for (let i = 0; i < count; i++) out[i] = a[i] - b[i]
  }),
  arithmetic('*', ([a, b], count, out) => {
    for (let i = 0; i < count; i++) out[i] = a[i] * b[i]
  }),
  arithmetic(
    '/',
    ([a, b], count, out) => {
      for (let i = 0; i < count; i++) out[i] = b[i] === 0 ? NaN : a[i] / b[i]
    },
    ([left, right]) => `(${left} / nullif(${right}, 0))`,
  ),
  arithmetic(
    '%',
    ([a, b], count, out) => {
      for (let i = 0; i < count; i++) out[i] = a[i] % b[i]
    },
    ([left, right]) => `(${left} % nullif(${right}, 0))`,
  ),
  power,
  {
    name: 'negate',
    parameters: [number('value')],
    returns: 'number',
    cell: () => (value: number) => -value,
    sql: ([value]) => `(- ${value})`,
  },
  ...[...OUTCOMES].map(([name, outcomes]) => comparison(name, outcomes)),
  connective('and', 0),
  connective('or', 1),
  {
    name: 'not',
    parameters: [boolean('value')],
    returns: 'boolean',
    batch:
      (): Loop =>
      ([values], count, out) => {
        for (let i = 0; i < count; i++) out[i] = 1 - values[i]
      },
    sql: ([value]) => `(NOT ${value})`,
  },
  {
    name: 'in',
    parameters: [same('value')],
    returns: 'boolean',
    cell: ({ settings }) => {
      const list = new Set(settings)
      return (value: Values[number]) => +list.has(value)
    },
    sql: ([value], { args, settings }) =>
      `(${value} IN (${settings.map((item) => sqlValue(item, args[0].type, true)).join(', ')}))`,
  },
]
