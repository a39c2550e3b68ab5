import { type ReactNode, useEffect, useState } from 'react'
import { Dialog } from '../../design/dialog.tsx'
import { Notice } from '../../design/notice.tsx'
import { showToast } from '../../design/toast.tsx'
import { allRowsOf, allRowsText } from '../../format/extent.ts'
import { countOf, formatCount } from '../../format/quantity.ts'
import { Options } from '../../forms/options.tsx'
import { guardNote } from '../../grid/copy.ts'
import type { Step, ViewInfo } from '../../host/protocol.ts'
import { request } from '../../host/request.ts'
import { useDerivedView } from '../../host/use-request.ts'
import { documentOf } from '../../state/document.ts'
import { chosenFormats } from '../../state/formats.ts'
import { closeDialog, openDialog } from '../../state/screen.ts'
import { editedView, hindrance } from './write-cells.ts'

/** The steps with which one looks for rows, rather than means to delete the others. */
const FILTERS: readonly Step['kind'][] = ['filter', 'showDuplicates']
/** These do the same to a row whichever others are there. */
const ROW_BY_ROW: readonly Step['kind'][] = [
  'editCells',
  'sort',
  'rename',
  'dropColumns',
  'keepColumns',
  'replace',
  'mergeValues',
]

/** Writes the table with all its columns to a new file. It asks first if rows would be left out. */
export async function saveTable(tabId: string): Promise<void> {
  const view = await editedView(tabId)
  if (!view) return
  const problem = documentOf(tabId).upTo === undefined ? hindrance(view) : 'Show all steps first.'
  if (problem) return showToast('error', `Nothing was saved. ${problem}`)
  const counts = [view.sourceRowCount, ...view.steps.flatMap(({ rowCount }) => rowCount ?? [])]
  const dropsRows = counts.some((count, index) => count < counts[index - 1])
  if (dropsRows) openDialog(<SaveDialog view={view} />)
  else await write(view)
}

async function write(view: ViewInfo): Promise<void> {
  const saved = await request('saveTable', { viewId: view.id, formats: chosenFormats(view) })
  if (saved)
    showToast(
      'done',
      `Saved ${countOf(saved.rows, 'row')} as ${saved.name}.${guardNote(saved.guardedCells)}`,
    )
}

function SaveDialog({ view }: { readonly view: ViewInfo }): ReactNode {
  const [choice, setChoice] = useState<'all' | 'shown'>('all')
  const [isSaving, setSaving] = useState(false)
  const { steps } = documentOf(view.tabId)
  const isFilter = ({ kind }: Step): boolean => FILTERS.includes(kind)
  const needsTheRows = (step: Step): boolean =>
    step.enabled &&
    !isFilter(step) &&
    (step.kind === 'editCell' ? !step.origin : !ROW_BY_ROW.includes(step.kind))
  const upTo = steps.map(needsTheRows).lastIndexOf(true) + 1
  const rest = steps.slice(upTo).filter((step) => !isFilter(step))
  const { value: whole, pending } = useDerivedView(view, 'save', rest, { upTo })
  const hasChoice = whole !== undefined && rowsOf(whole) > rowsOf(view)
  const chosen = hasChoice && choice === 'all' ? whole : view
  // The dialog opened while Save was disabled, and Enter must not cancel.
  useEffect(() => {
    if (!pending) document.querySelector<HTMLElement>('.dialog [type=submit]')?.focus()
  }, [pending])
  const run = async (): Promise<void> => {
    setSaving(true)
    await write(chosen).finally(closeDialog)
  }
  return (
    <Dialog
      title="Save table"
      action={{ label: 'Save', disabled: pending || isSaving, run }}
      onClose={closeDialog}
    >
      {pending && <p className="muted">Counting…</p>}
      {hasChoice && (
        <Options
          label="A filter is hiding rows. Save"
          value={choice}
          options={{
            all: [`All ${allRowsText(whole)}`, 'with your edits, without the filter'],
            shown: [`Only the ${allRowsText(view)} shown`],
          }}
          onChange={setChoice}
        />
      )}
      {!pending && (!hasChoice || rowsOf(whole) < view.sourceRowCount) && (
        <Notice tone="warning">
          The file has {countOf(view.sourceRowCount, 'row')}. Steps leave some out or combine them,
          and {formatCount(rowsOf(chosen))} will be saved.
        </Notice>
      )}
    </Dialog>
  )
}

/** A table is uncounted only if no step has changed its number of rows. */
function rowsOf(view: ViewInfo): number {
  return allRowsOf(view) ?? view.sourceRowCount
}
