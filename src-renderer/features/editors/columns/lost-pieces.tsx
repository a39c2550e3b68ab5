import type { ReactNode } from 'react'
import { Button } from '../../../design/button.tsx'
import { Notice } from '../../../design/notice.tsx'
import { countOf, formatCount } from '../../../format/quantity.ts'
import { bracketed } from '../../../forms/formula/tokens.ts'
import type { Step, StepOf, ViewInfo } from '../../../host/protocol.ts'
import { firstValues, useRead } from '../../../host/read-view.ts'
import { TYPING_PAUSE_MS, useDerivedView } from '../../../host/use-request.ts'

interface LostPiecesProps {
  readonly step: StepOf<'split'>
  readonly input?: ViewInfo
  /** The most columns that a split can make. */
  readonly limit: number
  readonly onCount: (pieces: number) => void
}

/** Says so if any row of the whole table has more pieces than there are new columns. */
export function LostPieces({ step, input, limit, onCount }: LostPiecesProps): ReactNode {
  const steps = step.separator === '' ? undefined : countingSteps(step)
  const { value, pending } = useDerivedView(input, 'lost-pieces', steps, {
    delay: TYPING_PAUSE_MS,
    firstRows: true,
  })
  const lost = useRead(pending ? undefined : value, '', async (view) => {
    const [[rows], [most]] = await firstValues(view, [0, 1], 1)
    return { rows: Number(rows), most: Number(most) }
  })
  const kept = step.names.length
  if (!value || !lost || !(lost.most > kept)) return null
  return (
    <Notice
      tone="warning"
      actions={lost.most <= limit && <Button onClick={() => onCount(lost.most)}>Keep all</Button>}
    >
      Pieces are left out in {countOf(lost.rows, 'row')}. The most that one has is{' '}
      {formatCount(lost.most)}.
    </Notice>
  )
}

function countingSteps({ column, separator, names }: StepOf<'split'>): Step[] {
  const [text, part] = [bracketed(column), `'${separator.replaceAll("'", "''")}'`]
  const formula = `(length(${text}) - length(replace(${text}, ${part}, ''))) / length(${part}) + 1`
  const conditions = [{ operator: 'greater' as const, column: 'pieces', value: names.length }]
  const aggregates = [{ op: 'size' as const }, { op: 'max' as const, column: 'pieces' }]
  return [
    { id: 'pieces', enabled: true, kind: 'addColumn', name: 'pieces', formula },
    { id: 'longer', enabled: true, kind: 'filter', match: 'all', conditions },
    { id: 'count', enabled: true, kind: 'group', keys: [], aggregates },
  ]
}
