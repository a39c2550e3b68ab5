import type { ReactNode } from 'react'
import { Checkbox, Field, Select, TextInput, choicesOf } from '../../design/field.tsx'
import { LineList } from '../../design/line-list.tsx'
import { columnChoices } from '../../format/column-type.ts'
import type { ColumnInfo, OutputFormat, WriteOptions } from '../../host/protocol.ts'

export type ExportOptions = WriteOptions & { readonly format: OutputFormat }

export const FORMAT_LABELS: Readonly<Record<OutputFormat, string>> = {
  csv: 'CSV',
  tsv: 'TSV (tab-separated)',
  xlsx: 'Excel workbook',
  json: 'JSON',
  jsonl: 'JSON Lines',
  parquet: 'Parquet',
  arrow: 'Arrow IPC',
  sql: 'SQL',
  markdown: 'Markdown',
  html: 'HTML',
  text: 'Aligned text',
}

const DELIMITERS = choicesOf({ ',': 'Comma', ';': 'Semicolon', '|': 'Pipe' })
const LAYOUTS = choicesOf({
  records: 'An object for each row',
  columns: 'An array for each column',
})
const DIALECTS = choicesOf({ standard: 'PostgreSQL, SQLite, DuckDB', mysql: 'MySQL' })
const STATEMENTS = choicesOf({
  'create insert': 'CREATE TABLE and INSERT',
  insert: 'INSERT',
  create: 'CREATE TABLE',
  update: 'UPDATE by key',
})
const DECIMALS = [
  { value: 'exact', label: 'Every digit' },
  ...[0, 1, 2, 3, 4, 6].map((count) => ({
    value: String(count),
    label: `Rounded to ${(1 / 10 ** count).toFixed(count)}`,
  })),
]

interface FormatOptionsProps {
  readonly options: ExportOptions
  readonly columns: readonly ColumnInfo[]
  readonly onChange: (options: ExportOptions) => void
}

/** The options that the chosen format has. */
export function FormatOptions({ options, columns, onChange }: FormatOptionsProps): ReactNode {
  const { format } = options
  const set = (change: WriteOptions): void => onChange({ ...options, ...change })
  const binary = ['xlsx', 'parquet', 'arrow'].includes(format)
  const statements = options.statements?.join(' ') ?? 'create insert'
  const changeStatements = (chosen: string): void =>
    set({
      statements: chosen.split(' ') as WriteOptions['statements'],
      keys: chosen === 'update' ? [columns[0].name] : undefined,
    })
  if (format === 'parquet' || format === 'arrow')
    return <p className="muted">Values and column types are kept exactly.</p>
  return (
    <>
      <div className="row">
        {format === 'csv' && (
          <Field label="Delimiter">
            <Select
              value={options.delimiter ?? ','}
              choices={DELIMITERS}
              onChange={(delimiter) => set({ delimiter })}
            />
          </Field>
        )}
        {format === 'json' && (
          <Field label="Layout">
            <Select
              value={options.layout ?? 'records'}
              choices={LAYOUTS}
              onChange={(layout) => set({ layout })}
            />
          </Field>
        )}
        {(format === 'sql' || format === 'xlsx') && (
          <Field label={format === 'sql' ? 'Table name' : 'Sheet name'}>
            <TextInput
              placeholder="The file’s name"
              value={options.name ?? ''}
              onChange={(name) => set({ name: name || undefined })}
            />
          </Field>
        )}
        {!binary && (
          <Field label="Numbers">
            <Select
              value={String(options.decimals ?? 'exact')}
              choices={DECIMALS}
              onChange={(chosen) =>
                set({ decimals: chosen === 'exact' ? undefined : Number(chosen) })
              }
            />
          </Field>
        )}
      </div>
      {format === 'sql' && (
        <div className="row">
          <Field label="Statements">
            <Select value={statements} choices={STATEMENTS} onChange={changeStatements} />
          </Field>
          <Field label="Dialect">
            <Select
              value={options.dialect ?? 'standard'}
              choices={DIALECTS}
              onChange={(dialect) => set({ dialect })}
            />
          </Field>
        </div>
      )}
      {options.keys && (
        <LineList
          noun="key"
          items={options.keys}
          fewest={1}
          create={() => columns[0].name}
          onChange={(keys) => set({ keys })}
          renderItem={(key, change) => (
            <Select
              className="grow"
              aria-label="Key column"
              value={key}
              choices={columnChoices(columns)}
              onChange={change}
            />
          )}
        />
      )}
      {(format === 'csv' || format === 'tsv') && (
        <div className="stack tight export-checks">
          <Checkbox checked={options.header ?? true} onChange={(header) => set({ header })}>
            Write the column names
          </Checkbox>
          <Checkbox
            checked={options.escapeFormulas ?? true}
            disabled={options.forExcel}
            onChange={(escapeFormulas) => set({ escapeFormulas })}
          >
            Guard formulas{' '}
            <span className="muted">An apostrophe before text that a spreadsheet could run</span>
          </Checkbox>
          <Checkbox
            checked={options.forExcel ?? false}
            onChange={(forExcel) => set({ forExcel, escapeFormulas: true })}
          >
            For Excel{' '}
            <span className="muted">
              A byte-order mark, and a guard on all text that starts with = + - @
            </span>
          </Checkbox>
        </div>
      )}
    </>
  )
}
