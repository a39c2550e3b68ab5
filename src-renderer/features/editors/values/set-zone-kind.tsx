import { Globe } from 'lucide-react'
import type { ReactNode } from 'react'
import { columnNamed } from '../../../format/column-type.ts'
import { listOf } from '../../../format/words.ts'
import { zoneLabel } from '../../../format/zone.ts'
import { ColumnsField } from '../../../forms/column-fields.tsx'
import { selectedColumns, startColumn } from '../../../forms/defaults.ts'
import { Options } from '../../../forms/options.tsx'
import type { StepEditorProps, StepKind } from '../../../forms/step-kind.ts'
import type { StepOf } from '../../../host/protocol.ts'
import { ownZone } from './find-zones.ts'
import { ZoneField } from './zone-field.tsx'

type SetZone = StepOf<'setZone'>

export const setZoneKind: StepKind<SetZone> = {
  title: 'Set time zone',
  icon: Globe,
  offers: [
    {
      id: 'set-zone',
      title: 'Set time zone…',
      keywords: 'timezone utc offset local daylight saving convert',
      menus: ['column'],
      menuType: 'date',
      gallery: { section: 'Values', help: 'Show and group by local time' },
      when: ({ view }) => view.columns.some(({ type }) => type === 'date'),
      start(context) {
        const selected = selectedColumns(context, 'date')
        const columns =
          selected.length > 0 ? selected : [startColumn(context, 'date')].filter(Boolean)
        const { zone = 'UTC' } = columnNamed(context.view.columns, columns[0]) ?? {}
        return { columns, zone: zone === 'UTC' ? ownZone() : zone }
      },
    },
  ],
  describe: ({ columns, zone, local }) =>
    `${listOf(columns)} ${local ? 'as written in' : 'to'} ${zone.replaceAll('_', ' ')}`,
  isComplete: ({ columns, zone }) => columns.length > 0 && zone !== '',
  reads: ({ columns }) => columns,
  rewrites: 'all',
  Editor: SetZoneEditor,
}

function SetZoneEditor({ step, columns, onChange }: StepEditorProps<SetZone>): ReactNode {
  const dates = columns.filter(({ type }) => type === 'date')
  const chosen = dates.filter(({ name }) => step.columns.includes(name))
  const areDays = chosen.every(({ zone, resolution }) => !zone && resolution === 'day')
  const from = [...new Set(chosen.map(({ zone = 'UTC' }) => zoneLabel(zone)))].join(' or ')
  const to = step.zone ? zoneLabel(step.zone) : 'local'
  const [only] = dates
  const isSettled = dates.length === 1 && step.columns.length === 1 && step.columns[0] === only.name
  return (
    <>
      <ZoneField value={step.zone} onChange={(zone) => onChange({ ...step, zone })} />
      {areDays ? (
        chosen.length > 0 && <p className="field-hint">Plain days stay the same days.</p>
      ) : (
        <Options
          label="The times shown now are"
          value={step.local ? 'local' : 'instants'}
          options={{
            instants: [`In ${from}`, `Converts them to ${to} time.`],
            local: [`Already ${to} time`, 'Keeps the times as they read, and gives them the zone.'],
          }}
          onChange={(meaning) => onChange({ ...step, local: meaning === 'local' || undefined })}
        />
      )}
      {!isSettled && (
        <ColumnsField
          type="date"
          columns={columns}
          value={step.columns}
          onChange={(names) => onChange({ ...step, columns: names })}
        />
      )}
    </>
  )
}
