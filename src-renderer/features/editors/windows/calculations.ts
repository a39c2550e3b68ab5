// The ops of a window, in an analyst's words and in the families that share a form.
import { AGGREGATE_LABELS, USUAL_PERCENT, typesFor } from '../../../format/aggregate.ts'
import { columnNamed } from '../../../format/column-type.ts'
import { freeName } from '../../../forms/defaults.ts'
import type { StepFields } from '../../../forms/step-kind.ts'
import type { Aggregate, ColumnInfo, ColumnType, StepOf } from '../../../host/protocol.ts'

export type Draft = StepFields<StepOf<'window'>>
export type Op = Draft['outputs'][number]['op']
export type Family = 'rank' | 'neighbour' | 'running' | 'moving' | 'share' | 'figure'

interface Calculation {
  readonly family: Family
  readonly label: string
  /** Follows the column's name in that of the result. */
  readonly suffix: string
  /** The types that it takes, or nothing if it takes any. */
  readonly types?: readonly ColumnType[]
}

const SUMMED = ['number', 'boolean'] as const

export const CALCULATIONS: Readonly<Record<Exclude<Op, Aggregate['op']>, Calculation>> = {
  rank: { family: 'rank', label: 'Rank', suffix: 'rank' },
  denseRank: { family: 'rank', label: 'Rank without gaps', suffix: 'rank' },
  rowNumber: { family: 'rank', label: 'Row number', suffix: 'rank' },
  previous: { family: 'neighbour', label: 'Previous value', suffix: 'previous' },
  next: { family: 'neighbour', label: 'Next value', suffix: 'next' },
  change: { family: 'neighbour', label: 'Change', suffix: 'change', types: ['number', 'date'] },
  percentChange: {
    family: 'neighbour',
    label: 'Percent change',
    suffix: 'percent_change',
    types: ['number'],
  },
  runningSum: { family: 'running', label: 'Running total', suffix: 'running_total', types: SUMMED },
  movingMean: {
    family: 'moving',
    label: 'Moving average',
    suffix: 'moving_average',
    types: SUMMED,
  },
  movingSum: { family: 'moving', label: 'Moving total', suffix: 'moving_total', types: SUMMED },
  share: { family: 'share', label: 'Share', suffix: 'share', types: SUMMED },
}

export function calculationOf(op: Op): Calculation {
  if (op in CALCULATIONS) return CALCULATIONS[op as keyof typeof CALCULATIONS]
  const aggregate = op as Aggregate['op']
  const label = AGGREGATE_LABELS[aggregate]
  return { family: 'figure', label, suffix: op, types: typesFor(aggregate) }
}

export const familyOf = ({ outputs }: Draft): Family => calculationOf(outputs[0].op).family

export const needsColumn = (op: Op): boolean => op !== 'size' && calculationOf(op).family !== 'rank'

export function needsOrder({ outputs }: Draft): boolean {
  return outputs.some(
    ({ op }) =>
      op === 'first' || op === 'last' || !['share', 'figure'].includes(calculationOf(op).family),
  )
}

export function takes(op: Op, column: ColumnInfo | undefined): boolean {
  const { types } = calculationOf(op)
  return !column || !types || types.includes(column.type)
}

export function defaultName(op: Op, draft: Draft, columns: readonly ColumnInfo[]): string {
  const { family, suffix } = calculationOf(op)
  if (op === 'size') return freeName('rows', columns)
  const source = family === 'rank' ? draft.order.at(0)?.column : draft.column
  const isDays = op === 'change' && columnNamed(columns, source)?.type === 'date'
  return freeName(source ? `${source}_${isDays ? 'days_since' : suffix}` : suffix, columns)
}

/** The draft after a change. Names that the user has not touched follow it. */
export function revised<D extends Draft>(
  draft: D,
  change: Partial<Draft> & { readonly ops?: readonly Op[] },
  columns: readonly ColumnInfo[],
): D {
  const { ops = draft.outputs.map(({ op }) => op), ...fields } = change
  const next = { ...draft, ...fields }
  const isSwap = ops.length === 1 && draft.outputs.length === 1
  const outputs = ops.map((op) => {
    const old = isSwap ? draft.outputs[0] : draft.outputs.find((output) => output.op === op)
    const isOwn = old && old.name !== defaultName(old.op, draft, columns)
    const name = isOwn ? old.name : defaultName(op, next, columns)
    const percent = op === 'percentile' && { percent: USUAL_PERCENT }
    return { ...percent, ...(old?.op === op && old), op, name }
  })
  return { ...next, outputs }
}
