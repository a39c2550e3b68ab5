// Codes with a point, such as versions and diagnoses, read as numbers and lose their zeros.
import type { Vector } from '../../columns/vector.ts'
import type { ReadOverrides, Warning } from '../read-options.ts'
import type { SampleRow } from './detect/sample.ts'
import { quoted } from './warnings.ts'

const POINTED = /^\d+\.\d+$/

/** Of the number columns that are not so by choice, going by the `sample` of their texts. */
export function codeWarnings(
  columns: readonly { readonly name: string; readonly vector: Vector }[],
  sample: readonly SampleRow[],
  { rules, types = {} }: ReadOverrides,
): Warning[] {
  if (rules === 1 || types === 'text') return []
  const found = columns.flatMap(({ name, vector }, at) => {
    const loss = vector.type === 'number' && !Object.hasOwn(types, name) && lossIn(sample, at)
    return loss ? { name, loss } : []
  })
  if (found.length === 0) return []
  const [{ name, loss }, ...others] = found
  const more = others.length > 0 ? ` So may ${others.length} more.` : ''
  const texts = Object.fromEntries(found.map(({ name }) => [name, 'text' as const]))
  return [
    {
      code: 'zeros-lost',
      message: `Column ${quoted(name)} was read as numbers, but may hold codes: ${loss}.${more}`,
      overrides: { types: { ...types, ...texts } },
      action: 'Read as text',
    },
  ]
}

function lossIn(sample: readonly SampleRow[], column: number): string | undefined {
  const texts = new Map<number, string>()
  for (const { cells } of sample) {
    const text = cells[column]?.trim()
    if (!text || !POINTED.test(text)) continue
    if (text[0] === '0' && text[1] !== '.') return `${quoted(text)} loses its leading zero`
    const other = texts.get(Number(text)) ?? text
    if (other !== text && (other.endsWith('0') || text.endsWith('0')))
      return `${quoted(other)} and ${quoted(text)} become one value`
    texts.set(Number(text), text)
  }
  return undefined
}
