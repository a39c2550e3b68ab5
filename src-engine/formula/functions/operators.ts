import { raise, remainder } from '../decimals.ts'
import { compareText } from './compare-text.ts'
import {
  boolean,
  laneCall,
  number,
  repeated,
  same,
  type Definition,
  type Texts,
  type Values,
} from './definition.ts'
import { numberListLoop } from './number-list.ts'

function arithmetic(name: string, how: Pick<Definition, 'lanes' | 'batch'>): Definition {
  return {
    name,
    parameters: [number('left side'), number('right side')],
    returns: 'number',
    ...how,
  }
}

function remainders([a, b]: Float64Array[], count: number, out: Float64Array): void {
  for (let i = 0; i < count; i++) out[i] = remainder(a[i], b[i])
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
  const texts = ([a, b]: Texts[], count: number, out: Float64Array): void => {
    for (let i = 0; i < count; i++) {
      const left = a[i]
      const right = b[i]
      const missing = left === null || right === null
      out[i] = missing ? NaN : outcomes[1 + Math.sign(compareText(left, right))]
    }
  }
  return {
    name,
    parameters: [same('left side'), same('right side')],
    returns: 'boolean',
    lanes: laneCall('compare', ...outcomes),
    batch: () => texts,
  }
}

/** `decisive` is the value that settles the answer, even beside a missing one. */
function connective(name: string, decisive: number): Definition {
  return {
    name,
    parameters: [repeated(boolean('side'))],
    returns: 'boolean',
    lanes: laneCall('connect', decisive),
  }
}

export const power: Definition = {
  name: '^',
  parameters: [number('base'), number('exponent')],
  returns: 'number',
  cell: () => raise,
}

export const OPERATORS: readonly Definition[] = [
  arithmetic('+', { lanes: laneCall('addDecimals', 1) }),
  arithmetic('-', { lanes: laneCall('addDecimals', -1) }),
  arithmetic('*', { lanes: laneCall('multiplyDecimals') }),
  arithmetic('/', { lanes: laneCall('divideDecimals') }),
  arithmetic('%', { batch: () => remainders }),
  power,
  {
    name: 'negate',
    parameters: [number('value')],
    returns: 'number',
    lanes: laneCall('scale', -1, 0),
  },
  ...[...OUTCOMES].map(([name, outcomes]) => comparison(name, outcomes)),
  connective('and', 0),
  connective('or', 1),
  {
    name: 'not',
    parameters: [boolean('value')],
    returns: 'boolean',
    lanes: laneCall('scale', -1, 1),
  },
  {
    name: 'in',
    parameters: [same('value')],
    returns: 'boolean',
    batch: ({ args, settings }) =>
      args[0].type === 'text' ? undefined : numberListLoop(settings as number[]),
    cell: ({ settings }) => {
      const list = new Set(settings)
      return (value: Values[number]) => +list.has(value)
    },
  },
]
