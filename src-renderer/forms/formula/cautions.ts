import type { ColumnInfo } from '../../host/protocol.ts'
import { namesIn } from './tokens.ts'

/** What a formula that is valid may well not mean. */
export function cautionFor(formula: string, columns: readonly ColumnInfo[]): string | undefined {
  const bare = formula.replace(/'[^']*'|"[^"]*"|\[[^\]]*\]/g, 'x')
  if (/\d%\s*[-+]/.test(bare) && !/^\s*=/.test(bare))
    return 'Here % gives a remainder. For a percentage, start the formula with =.'
  const named = new Set(namesIn(formula))
  const percentage = columns.find(
    ({ name, unit }) => named.has(name) && unit?.suffix.trim() === '%',
  )
  if (!percentage || /\b100\b|0\.01\b/.test(bare)) return undefined
  return `${percentage.name} holds 12.5 for 12.5%. Divide it by 100 to use it as a share.`
}
