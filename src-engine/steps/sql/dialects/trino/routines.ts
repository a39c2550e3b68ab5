import { CONVERSION_ROUTINES } from './conversions.ts'
import { DATE_ROUTINES } from './dates.ts'
import { DECIMAL_ROUTINES } from './decimals.ts'
import { NATURAL_ROUTINES } from './natural-keys.ts'
import { SUM_ROUTINES } from './sums.ts'
import { TEXT_ROUTINES } from './texts.ts'

/**
 * By name, from the parameters on. Each comes after those that it calls. In a routine Trino 434
 * cannot compile `BETWEEN` or `CASE value WHEN`.
 */
const ROUTINES: Readonly<Record<string, string>> = {
  ...DECIMAL_ROUTINES,
  ...SUM_ROUTINES,
  ...TEXT_ROUTINES,
  ...NATURAL_ROUTINES,
  ...DATE_ROUTINES,
  ...CONVERSION_ROUTINES,
}

/** Declares the routines that `sql` calls. They last for that one query, and need no privilege. */
export function routinesFor(sql: string): string {
  const declared: string[] = []
  const callers = [sql]
  for (const [name, definition] of Object.entries(ROUTINES).reverse()) {
    if (!callers.some((caller) => caller.includes(`${name}(`))) continue
    declared.unshift(`FUNCTION ${name}${definition}`)
    callers.push(definition)
  }
  const purpose = '-- These give the answers of Octopus, in which 0.1 + 0.2 is 0.3.'
  return declared.length > 0 ? `${purpose}\nWITH\n${declared.join(',\n')}\n\n` : ''
}
