import { type ReactNode, useState } from 'react'
import { Button } from '../../design/button.tsx'
import { Dialog } from '../../design/dialog.tsx'
import { exactText, formatterFor, formatterOf } from '../../format/value.ts'
import { listOf } from '../../format/words.ts'
import type { ColumnFormat, ColumnInfo, ViewInfo } from '../../host/protocol.ts'
import { firstValues, useRead } from '../../host/read-view.ts'
import type { ColumnContext } from '../../state/command.ts'
import { changeLayout, documentOf } from '../../state/document.ts'
import { shownFormat } from '../../state/formats.ts'
import { closeDialog, openDialog } from '../../state/screen.ts'
import { selectedRange } from '../../state/selected-range.ts'
import { DateFields, NumberFields, SaidField } from './format-fields.tsx'
import './table.css'

const EXAMPLES = 3

/** For the current column, and the other selected ones of its type. */
export function showFormatDialog({ view, column }: ColumnContext): void {
  const selected = selectedRange(view).columns.map((index) => view.columns[index])
  const others = selected.filter(
    (other) => other !== column && other.type === column.type && other.shownAs === column.shownAs,
  )
  openDialog(<FormatDialog view={view} columns={[column, ...others]} />)
}

function FormatDialog({
  view,
  columns,
}: {
  readonly view: ViewInfo
  readonly columns: readonly ColumnInfo[]
}): ReactNode {
  const { tabId } = view
  const [column] = columns
  const names = columns.map(({ name }) => name)
  const [format, setFormat] = useState(
    () => shownFormat(tabId, column) ?? formatterFor(column).format!,
  )
  const values = useRead(view, '', () => firstValues(view, [view.columns.indexOf(column)], 200))
  const examples = [...new Set(values?.[0])].filter((value) => value !== null).slice(0, EXAMPLES)
  const layout = documentOf(tabId).layout.columns
  const apply = (chosen?: ColumnFormat): void => {
    const others = (layout.formats ?? []).filter(([name]) => !names.includes(name))
    const added = chosen ? names.map((name) => [name, chosen] as const) : []
    changeLayout(tabId, { columns: { ...layout, formats: [...others, ...added] } })
    closeDialog()
  }
  return (
    <Dialog
      title={`Format ${listOf(names)}`}
      action={{ label: 'Apply', run: () => apply(format) }}
      note={
        layout.formats?.some(([name]) => names.includes(name)) && (
          <Button onClick={() => apply()}>Back to automatic</Button>
        )
      }
      onClose={closeDialog}
    >
      {column.shownAs && <SaidField column={column} format={format} onChange={setFormat} />}
      {'pattern' in format && <DateFields format={format} onChange={setFormat} />}
      {'decimals' in format && (
        <NumberFields format={format} unit={column.unit} onChange={setFormat} />
      )}
      <dl className="format-examples figures">
        {examples.map((value) => (
          <div key={String(value)} className="row">
            <dt className="grow muted">{exactText(value, column)}</dt>
            <dd>{formatterOf(format, column)(value).text}</dd>
          </div>
        ))}
      </dl>
      <p className="field-hint">
        The values keep every digit. Groups, charts and Excel files follow this format.
      </p>
    </Dialog>
  )
}
