import { Merge } from 'lucide-react'
import { countOf } from '../../../format/quantity.ts'
import { listOf } from '../../../format/words.ts'
import { ColumnField } from '../../../forms/column-fields.tsx'
import { startColumn } from '../../../forms/defaults.ts'
import type { StepKind } from '../../../forms/step-kind.ts'
import type { StepOf } from '../../../host/protocol.ts'
import { LikelyMatches } from './likely-matches.tsx'
import { SpellingList } from './spelling-list.tsx'
import './merge.css'

export const mergeValuesKind: StepKind<StepOf<'mergeValues'>> = {
  title: 'Merge values',
  icon: Merge,
  offers: [
    {
      id: 'merge-values',
      title: 'Merge values…',
      keywords: 'spellings cluster similar typos clean recode standardize fuzzy',
      menus: ['column'],
      menuType: 'text',
      gallery: { section: 'Values', help: 'Make several spellings one' },
      when: ({ view }) => view.columns.some(({ type }) => type === 'text'),
      start: (context) => ({ column: startColumn(context, 'text'), merges: [] }),
    },
  ],
  describe({ column, merges }) {
    const count = merges.reduce((sum, { values }) => sum + values.length, 0)
    return `${countOf(count, 'value')} of ${column} into ${listOf(merges.map(({ into }) => `“${into}”`))}`
  },
  isComplete: ({ merges }) =>
    merges.some(({ into, values }) => values.some((value) => value !== into)),
  reads: ({ column }) => [column],
  rewrites: 'some',
  Editor({ step, columns, input, onChange }) {
    const { column, merges } = step
    const isText = columns.some(({ name, type }) => name === column && type === 'text')
    const lists = {
      source: input && isText ? { viewId: input.id, column } : undefined,
      merges,
      onChange: (changed: typeof merges) => onChange({ ...step, merges: changed }),
    }
    return (
      <>
        <ColumnField
          type="text"
          columns={columns}
          value={column}
          // The merges stay if their column has only been renamed.
          onChange={(chosen) => onChange({ ...step, column: chosen, merges: isText ? [] : merges })}
        />
        <div key={column} className="merge-lists">
          <div className="merge-own stack tight">
            <SpellingList {...lists} />
          </div>
          <LikelyMatches {...lists} />
        </div>
      </>
    )
  },
}
