import type { Table } from '../columns/table.ts'
import { vectorNamed, withVector } from '../columns/table.ts'
import { quoteName } from '../formula/index.ts'
import { nearestName } from '../formula/nearest-name.ts'
import { untraced } from '../kernels/lineage.ts'
import { sliceRows } from '../kernels/take.ts'
import { OctopusError } from '../runtime/errors.ts'
import type { Execution } from '../runtime/execution.ts'
import { applyStep } from '../steps/apply-step.ts'
import type { Step } from '../steps/step.ts'
import { wordsOf } from './propose-key.ts'

/** A column that the steps name and the file lacks. */
export interface LostColumn {
  readonly name: string
  /** The file's column that it most likely is now. */
  readonly likeliest?: string
}

interface RenamesInput {
  /** The file, before any step. */
  readonly table: Table
  readonly steps: readonly Step[]
  /** The columns that the reading options give a type. */
  readonly typed?: readonly string[]
  /** For each step, its second table. */
  readonly others: readonly (Table | undefined)[]
}

/** How far the steps got on a table. */
interface Trial {
  readonly missing?: string
  readonly misfits: boolean
  readonly brokenRules: number
}

const SAMPLE_ROWS = 200
const FINALISTS = 8
const MOST_LOST = 100

/**
 * Tries the steps on the first rows. For each column that they miss it puts in the likeliest of the
 * file's and tries again, so that it finds those of later steps too, and only columns that fit.
 */
export function findRenames(input: RenamesInput, execution: Execution): LostColumn[] {
  const { steps, typed = [] } = input
  const file = headOf(input.table)
  const others = input.others.map((other) => other && headOf(other))
  const attempt = (table: Table): Trial => {
    const trial = tryOn(table, steps, others, execution)
    return { ...trial, missing: trial.missing ?? typed.find((name) => !table.names.includes(name)) }
  }
  const used = new Set(file.names.filter((name) => typed.includes(name) || mentions(steps, name)))
  const pairs: { name: string; column: string; score: number }[] = []
  const lost: string[] = []

  let table = file
  let { missing } = attempt(table)
  while (missing !== undefined && lost.length < MOST_LOST) {
    const name = missing
    const isMade = steps.some((step) => !step.enabled && 'name' in step && step.name === name)
    if (isMade || table.names.includes(name)) break
    const tried = file.names
      .map((column) => ({ column, score: likeness(name, column) - (used.has(column) ? 3 : 0) }))
      .sort((first, second) => second.score - first.score)
      .slice(0, FINALISTS)
      .map(({ column, score }) => {
        const filled = withVector(table, name, vectorNamed(file, column))
        const trial = attempt(filled)
        const doubts = (trial.misfits ? 2 : 0) + Math.min(trial.brokenRules, 5) / 10
        return { name, column, filled, trial, score: score - doubts }
      })
      .filter(({ trial }) => trial.missing !== name)
      .sort((first, second) => second.score - first.score)
    if (tried.length === 0) break
    lost.push(name)
    pairs.push(...tried.filter(({ column }) => !used.has(column) || likeness(name, column) >= 4))
    table = tried[0].filled
    missing = tried[0].trial.missing
  }

  const chosen = new Map<string, string>()
  const isOpen = ({ name, column }: (typeof pairs)[number]): boolean =>
    !chosen.has(name) && ![...chosen.values()].includes(column)
  for (const pair of pairs.sort((first, second) => second.score - first.score)) {
    const rivals = pairs.filter((each) => each !== pair && each.name === pair.name && isOpen(each))
    const isClear = rivals.every(({ score }) => score < pair.score)
    if (isOpen(pair) && isClear) chosen.set(pair.name, pair.column)
  }
  return lost.map((name) => ({ name, likeliest: chosen.get(name) }))
}

function headOf(table: Table): Table {
  return sliceRows(untraced(table), 0, Math.min(table.rowCount, SAMPLE_ROWS))
}

function tryOn(
  start: Table,
  steps: readonly Step[],
  others: RenamesInput['others'],
  execution: Execution,
): Trial {
  const trial = { misfits: false, brokenRules: 0 }
  let table = start
  for (const [index, step] of steps.entries()) {
    if (!step.enabled) continue
    if ('other' in step && !others[index]) break
    execution.cancel?.throwIfCancelled()
    try {
      table = applyStep(table, step, {
        execution: { ...execution, onProgress: undefined },
        other: () => others[index]!,
        onFindings({ verdicts = [] }) {
          trial.brokenRules += verdicts.filter(({ failingRows }) => failingRows > 0).length
        },
      })
    } catch (error) {
      if (!(error instanceof OctopusError)) throw error
      if (error.missing !== undefined) return { ...trial, missing: error.missing }
      // An edit may well miss its row among so few, and it changes no column.
      if (!step.kind.startsWith('editCell')) return { ...trial, misfits: true }
    }
  }
  return trial
}

function mentions(part: unknown, name: string): boolean {
  if (typeof part !== 'object' || part === null) return part === name
  return Object.entries(part).some(([field, value]) =>
    field === 'formula' && typeof value === 'string'
      ? value.split(/(\[(?:[^\]]|\]\])*\]|[\p{L}\p{N}_]+)/u).includes(quoteName(name))
      : field !== 'id' && field !== 'kind' && mentions(value, name),
  )
}

/** From 0, for names with nothing in common, to 6. */
function likeness(name: string, column: string): number {
  const [left, right] = [wordsOf(name), wordsOf(column)]
  const [short, long] = [left.join(''), right.join('')].sort((a, b) => a.length - b.length)
  if (short === '') return 0
  if (short === long) return 6
  const shared = left.filter((word) => right.includes(word)).length
  const byWords = shared > 0 ? 2 + (4 * shared) / (left.length + right.length) : 0
  const isSlip = nearestName(long, [short]) !== undefined
  return Math.max(byWords, isSlip ? 4 : 0, abbreviates(short, long) ? 2.5 : 0)
}

/** As `qty` does `quantity`. */
function abbreviates(short: string, long: string): boolean {
  let at = 0
  for (const letter of long) if (short.startsWith(letter, at)) at += letter.length
  return short.length > 1 && short[0] === long[0] && at === short.length
}
