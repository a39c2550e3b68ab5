import { sqlRound } from './decimal-sql.ts'
import { laneCall, number, sqlCall, wholeSetting, type FunctionDefinition } from './definition.ts'
import { power } from './operators.ts'

function ofNumber(
  name: string,
  help: string,
  compute: (value: number) => number,
  sql: FunctionDefinition['sql'] = sqlCall(name),
): FunctionDefinition {
  return { name, help, parameters: [number('number')], returns: 'number', cell: () => compute, sql }
}

function logarithm(name: string, base: string, log: (value: number) => number): FunctionDefinition {
  return ofNumber(
    name,
    `The logarithm to base ${base}; missing for zero and below.`,
    (value) => (value > 0 ? log(value) : NaN),
    ([value]) => `try(${name}(${value}))`,
  )
}

function inLanes(
  name: 'abs' | 'floor' | 'ceil' | 'trunc' | 'sqrt',
  help: string,
): FunctionDefinition {
  return {
    name,
    help,
    parameters: [number('number')],
    returns: 'number',
    lanes: laneCall(`${name}Of`),
    sql: sqlCall(name),
  }
}

export const NUMBER_FUNCTIONS: readonly FunctionDefinition[] = [
  inLanes('abs', 'The number without its sign.'),
  ofNumber('sign', '-1, 0 or 1.', Math.sign, ([value]) => `sign(${value})::DOUBLE`),
  {
    name: 'round',
    help: 'Rounds to that many decimals, halves away from zero. -2 rounds to hundreds.',
    parameters: [number('number'), { ...wholeSetting('decimals', -15, 15), fallback: 0 }],
    returns: 'number',
    lanes: ({ settings }) => {
      const decimals = settings[0] as number
      return laneCall('roundTo', Number(`1e${Math.abs(decimals)}`), +(decimals < 0))()
    },
    sql: sqlRound,
  },
  inLanes('floor', 'Rounds down to a whole number.'),
  inLanes('ceil', 'Rounds up to a whole number.'),
  inLanes('trunc', 'Drops the decimals.'),
  { ...inLanes('sqrt', 'The square root; missing below zero.'), sql: ([x]) => `try(sqrt(${x}))` },
  { ...power, name: 'pow', help: 'The same as base ^ exponent.' },
  ofNumber('exp', 'e to the power of the number.', Math.exp),
  logarithm('ln', 'e', Math.log),
  logarithm('log10', '10', Math.log10),
  logarithm('log2', '2', Math.log2),
  ofNumber('sin', 'The sine of an angle in radians.', Math.sin, ([x]) => `try(sin(${x}))`),
  ofNumber('cos', 'The cosine of an angle in radians.', Math.cos, ([x]) => `try(cos(${x}))`),
  ofNumber('tan', 'The tangent of an angle in radians.', Math.tan, ([x]) => `try(tan(${x}))`),
  ofNumber('asin', 'The angle with this sine.', Math.asin, ([x]) => `try(asin(${x}))`),
  ofNumber('acos', 'The angle with this cosine.', Math.acos, ([x]) => `try(acos(${x}))`),
  ofNumber('atan', 'The angle with this tangent.', Math.atan),
  ofNumber('radians', 'Degrees as radians.', (degrees) => degrees * (Math.PI / 180)),
]
