import { type ReactNode, useState } from 'react'
import { Button } from '../../design/button.tsx'
import { Dialog } from '../../design/dialog.tsx'
import { Checkbox, TextInput } from '../../design/field.tsx'
import { Notice } from '../../design/notice.tsx'
import { countOf } from '../../format/quantity.ts'
import { PreviewTable } from '../../grid/preview-table.tsx'
import type { ColumnInfo, ReadOverrides, ReadPreview } from '../../host/protocol.ts'
import { useRequest } from '../../host/use-request.ts'
import { useApp } from '../../state/app.ts'
import { changeDocument, documentOf } from '../../state/document.ts'
import { closeDialog, openDialog } from '../../state/screen.ts'
import { OverrideFields } from './override-fields.tsx'
import { TypeFields } from './type-fields.tsx'
import { WarningList } from './warning-list.tsx'
import './source.css'

const PREVIEW = { rows: 30, columns: 40 }

export function showReadOptions(tabId: string): void {
  openDialog(<ReadDialog tabId={tabId} />)
}

/** What was detected, with a way to override each guess and see the outcome before reading again. */
function ReadDialog({ tabId }: { readonly tabId: string }): ReactNode {
  const tab = useApp(({ tabs }) => tabs.find(({ id }) => id === tabId))
  const [overrides, setOverrides] = useState(documentOf(tabId).overrides)
  const { value: preview, error, pending } = useRequest('previewRead', { tabId, overrides })
  if (!tab) return null
  // The whole file has more to tell than its first rows, for as long as the options are the same.
  const unchanged =
    tab.status === 'ready' && JSON.stringify(overrides) === JSON.stringify(tab.overrides)
  const warnings = unchanged ? tab.warnings : (preview?.warnings ?? [])
  const { rules, ...withCurrentRules } = overrides
  const run = (): void => {
    if (!unchanged || tab.error) changeDocument(tabId, { overrides: { ...overrides } })
    closeDialog()
  }
  return (
    <Dialog
      title={`Reading options for ${tab.name}`}
      size="large"
      action={{ label: 'Apply', disabled: error !== undefined, run }}
      note={
        Object.keys(overrides).length > 0 && (
          <Button variant="link" onClick={() => setOverrides({})}>
            Detect everything again
          </Button>
        )
      }
      onClose={closeDialog}
    >
      {rules === 1 && (
        <Notice tone="info">
          This file is read by the rules of the first release, which its steps were made with.{' '}
          <Button variant="link" onClick={() => setOverrides(withCurrentRules)}>
            Use the current rules
          </Button>
        </Notice>
      )}
      <OverrideFields
        overrides={overrides}
        detected={unchanged ? tab.detected : (preview?.detected ?? tab.detected)}
        onChange={setOverrides}
      />
      {warnings.length > 0 && (
        <WarningList
          warnings={warnings}
          onTake={(likelier) => setOverrides({ ...overrides, ...likelier })}
        />
      )}
      <div className="read-preview stack tight" aria-busy={pending}>
        {error && <Notice tone="error">{error.message}</Notice>}
        {preview && <Preview preview={preview} overrides={overrides} onChange={setOverrides} />}
      </div>
    </Dialog>
  )
}

interface PreviewProps {
  readonly preview: ReadPreview
  readonly overrides: ReadOverrides
  readonly onChange: (overrides: ReadOverrides) => void
}

function Preview({
  preview: { columns, rows, readings },
  overrides,
  onChange,
}: PreviewProps): ReactNode {
  const [query, setQuery] = useState('')
  const { types, dateReadings: _readings, ...others } = overrides
  const indexes = columns
    .flatMap(({ name }, index) => (name.toLowerCase().includes(query.toLowerCase()) ? index : []))
    .slice(0, PREVIEW.columns)
  const renderType = (column: ColumnInfo): ReactNode => (
    <TypeFields
      column={column}
      likeliest={readings[columns.indexOf(column)] ?? undefined}
      overrides={overrides}
      onChange={onChange}
    />
  )
  return (
    <>
      <div className="row">
        <span className="field-label grow">
          Preview of the first rows
          {columns.length > PREVIEW.columns &&
            `, ${indexes.length} of ${countOf(columns.length, 'column')}`}
        </span>
        {columns.length > PREVIEW.columns && (
          <TextInput
            className="read-query"
            aria-label="Find a column"
            placeholder="Find a column…"
            value={query}
            onChange={setQuery}
          />
        )}
        <Checkbox
          checked={types === 'text'}
          onChange={(on) => onChange(on ? { ...others, types: 'text' } : others)}
        >
          Read every column as text
        </Checkbox>
      </div>
      <PreviewTable
        label="Preview"
        columns={indexes.map((index) => columns[index])}
        rows={{
          from: 0,
          columns: indexes.map((index) => rows.columns[index].slice(0, PREVIEW.rows)),
        }}
        renderControl={renderType}
      />
    </>
  )
}
