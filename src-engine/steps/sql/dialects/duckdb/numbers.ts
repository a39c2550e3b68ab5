import type { Call } from '../../../../formula/expression.ts'
import { MOST_BINS, partsOf } from '../../../../formula/functions/bin-function.ts'
import type { FunctionForms } from '../../dialect.ts'
import { each, sameCall } from '../standard.ts'
import { sqlArithmetic, sqlPower, sqlRound } from './decimals.ts'
import { sqlValue } from './literals.ts'

export const NUMBER_FORMS: FunctionForms = {
  ...each('+ - * / %', sqlArithmetic),
  ...each('^ pow', sqlPower),
  ...each('trunc exp atan radians', sameCall),
  // Outside their domains these raise an error, where the engine gives a missing value.
  ...each('sqrt ln log10 log2 sin cos tan asin acos', ([x], { name }) => `try(${name}(${x}))`),
  sign: ([value]) => `sign(${value})::DOUBLE`,
  round: sqlRound,
  bin: sqlBin,
}

function sqlBin([value]: readonly string[], { settings }: Call): string {
  const width = settings[0] as number
  const [units, divisor] = partsOf(width).map((part) => sqlValue(part, 'number'))
  const near = `floor(x / ${sqlValue(width, 'number')} + 0.5)`
  const edge = (bin: string): string => `${bin} * ${units} / ${divisor}`
  const start = edge(`(${near} - (${edge(near)} > x)::INT)`)
  return `list_transform([${value}], lambda x: if(abs(${near}) < ${MOST_BINS}, ${start}, x))[1]`
}
