// Arithmetic on single numbers, as formulas do it: see lanes/assembly/short-decimal.ts.
import { lanesOf, type ExactName } from './lanes/registers.ts'

type Arithmetic = (a: number, b: number) => number

function exactOr(name: ExactName, binary: Arithmetic): Arithmetic {
  let exact: Arithmetic | undefined
  return (a, b) => {
    const result = (exact ??= lanesOf()[name])(a, b)
    return Number.isNaN(result) ? binary(a, b) : result
  }
}

export const multiply: Arithmetic = exactOr('exactProduct', (a, b) => a * b)
export const divide: Arithmetic = exactOr('exactQuotient', (a, b) => (b === 0 ? NaN : a / b))
export const remainder: Arithmetic = exactOr('exactRemainder', (a, b) => a % b)
export const raise: Arithmetic = exactOr('exactPower', (a, b) => (a === 0 && b < 0 ? NaN : a ** b))
