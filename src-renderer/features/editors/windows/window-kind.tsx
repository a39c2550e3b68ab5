import { Sigma } from 'lucide-react'
import { hasValidPercent } from '../../../format/aggregate.ts'
import type { StepKind } from '../../../forms/step-kind.ts'
import type { StepOf } from '../../../host/protocol.ts'
import { calculationOf, familyOf, needsColumn, needsOrder } from './calculations.ts'
import { describeGrouping, groupingColumns } from './grouping-fields.tsx'
import { WindowForm, hasValidSize } from './window-form.tsx'
import { WINDOW_OFFERS } from './window-offers.ts'

type Step = StepOf<'window'>

const readsColumn = ({ outputs }: Step): boolean => outputs.some(({ op }) => needsColumn(op))

export const windowKind: StepKind<Step> = {
  title: 'Calculate across rows',
  titleOf: ({ outputs }) => {
    const { family, label } = calculationOf(outputs[0].op)
    if (family === 'neighbour') return 'Previous value or change'
    return (
      { rank: 'Rank', share: 'Share of group', figure: 'Group’s figure' }[family as string] ?? label
    )
  },
  icon: Sigma,
  combinesRows: true,
  offers: WINDOW_OFFERS,
  describe(step) {
    const { outputs, column, size = 1, by } = step
    const labels = outputs.map(
      ({ op, percent }) =>
        calculationOf(op).label.toLowerCase() + (op === 'percentile' ? ` ${percent}` : ''),
    )
    const of = readsColumn(step) ? ` of ${column}` : ''
    const rows =
      familyOf(step) === 'moving' ? ` over ${size} rows` : size > 1 ? `, ${size} rows away,` : ''
    const grouping = describeGrouping({ by, order: needsOrder(step) ? step.order : [] })
    return `${labels.join(', ')}${of}${rows}${grouping}`.replace(/,$/, '')
  },
  isComplete: (step) =>
    step.outputs.every((output) => output.name !== '' && hasValidPercent(output)) &&
    (!readsColumn(step) || Boolean(step.column)) &&
    hasValidSize(step),
  reads: (step) => [...groupingColumns(step), ...(step.column ? [step.column] : [])],
  Editor: WindowForm,
}
