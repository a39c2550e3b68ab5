import { requireChoice, requireNumber, requireWhole } from '../arguments/checks.ts'
import type { Column } from '../column.ts'
import type { DataFrame } from '../data-frame.ts'
import { MEASURES, type MeasureName } from '../compute/measures.ts'
import { settings } from '../arguments/settings.ts'

/** The `count` number columns that score highest, the best first. */
export function nBest(
  this: DataFrame,
  count: number = settings.HEAD_LEN,
  metric: MeasureName | ((column: Column) => number) = 'var',
): DataFrame {
  requireWhole('The count', count, 0)
  if (typeof metric !== 'function') requireChoice('The metric', metric, Object.keys(MEASURES))
  const numbers = this.numeric
  const scored = numbers.headers.map((name) => {
    const column = numbers.col(name)
    const score = typeof metric === 'function' ? metric(column) : column[metric]()
    return { name, score: Number.isNaN(requireNumber('A score', score)) ? -Infinity : score }
  })
  scored.sort((a, b) => b.score - a.score || 0)
  return this.select(scored.slice(0, count).map(({ name }) => name))
}
