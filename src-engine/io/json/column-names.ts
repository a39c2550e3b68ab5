// Rows whose columns are named elsewhere in the wrapper.
import { distinctNames } from '../../columns/table.ts'
import type { Source } from '../read-options.ts'
import { readBytes } from '../source/read-range.ts'
import { caught } from './fault.ts'
import { skipValue } from './scan.ts'
import type { Candidate } from './survey.ts'
import { Window } from './window.ts'

export interface Described {
  readonly rows: Candidate
  /** The list that names the columns. It is never the table. */
  readonly list: Candidate
  readonly names: readonly string[]
}

const NAME_LISTS = /^(columns|column_?names|cols|fields|headers?)$/i
const ROW_KEYS = /^(data|rows|values|results?|records|items)$/i
const MOST_BYTES = 1 << 24

export const isNamedAsRows = ({ path }: Candidate): boolean => ROW_KEYS.test(path.at(-1) ?? '')
export const isNamedAsNames = ({ path }: Candidate): boolean => NAME_LISTS.test(path.at(-1) ?? '')

/** The rows that a list of names, or of objects with a `name`, fits. */
export function findDescribed(source: Source, candidates: readonly Candidate[]): Described[] {
  const parent = ({ path }: Candidate): string => JSON.stringify(path.slice(0, -1))
  const namesIn = new Map<Candidate, string[] | undefined>()
  return candidates.flatMap((rows) => {
    const isData = rows.path.at(-1) === 'data'
    const isEmpty = rows.shape === 'values' && rows.blocks[0].count === 0 && isNamedAsRows(rows)
    const isPlaced = rows.shape === 'arrays' || isEmpty
    if (!isPlaced && !(isData && rows.shape === 'records')) return []
    const isBeside = (list: Candidate): boolean => parent(list) === parent(rows)
    const lists = candidates.filter((list) => {
      if (list === rows || list.end - list.start > MOST_BYTES) return false
      if (rows.isField || list.isField || isEmpty) {
        return (
          ['records', 'values'].includes(list.shape) &&
          isBeside(list) &&
          isNamedAsNames(list) &&
          isPlaced
        )
      }
      if (list.shape === 'records') return isData || isNamedAsNames(list)
      return list.shape === 'values' && isPlaced && isBeside(list) && isNamedAsNames(list)
    })
    const row = lists.length > 0 && (isEmpty ? [] : firstRow(source, rows))
    if (!row) return []
    const claim = (list: Candidate): number =>
      2 * Number(isNamedAsNames(list)) + Number(isBeside(list))
    lists.sort((a, b) => claim(b) - claim(a))
    for (const list of lists) {
      if (!namesIn.has(list))
        namesIn.set(list, namesOf(readBytes(source, list.start, list.end - list.start)))
      const names = namesIn.get(list)
      const fits = Array.isArray(row)
        ? isEmpty
          ? names?.length
          : row.length === names?.length
        : Object.keys(row).length > 0 && Object.keys(row).every((key) => names?.includes(key))
      if (fits)
        return {
          rows,
          list,
          names: distinctNames(names!.map((name, at) => name || `column_${at + 1}`)),
        }
    }
    return []
  })
}

function namesOf(list: Buffer): string[] | undefined {
  const names = (parsed(list) as unknown[] | undefined)?.map((item) =>
    typeof item === 'object' ? (item as { name?: unknown } | null)?.name : item,
  )
  const areNames = names?.every((name) => typeof name === 'string' || typeof name === 'number')
  return areNames ? names!.map((name) => String(name).trim()) : undefined
}

function firstRow(source: Source, { start, path }: Candidate): object | undefined {
  const window = new Window(source)
  const at = window.skipSpace(start + 1)
  try {
    const end = window.skipWithin(
      at,
      (bytes, from) => skipValue(bytes, from, path.length + 1),
      MOST_BYTES,
    )
    return end < 0 ? undefined : (parsed(window.slice(at, end)) ?? undefined)
  } catch (error) {
    caught(error)
    return undefined
  }
}

/** Only names and lengths matter here, so Python's words for numbers may be changed anywhere. */
function parsed(json: Buffer): object | undefined {
  try {
    return JSON.parse(json.toString().replace(/(?<=[:,[]\s*)(NaN|-?Infinity)(?=\s*[,\]}])/g, '0'))
  } catch {
    return undefined
  }
}
