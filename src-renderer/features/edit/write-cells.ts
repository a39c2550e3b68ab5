import { showToast } from '../../design/toast.tsx'
import type { Value, ViewInfo } from '../../host/protocol.ts'
import { failureOf, reportFailure, request } from '../../host/request.ts'
import { findTab, isBusy, useApp } from '../../state/app.ts'
import { documentOf } from '../../state/document.ts'
import { addSteps, newStep, replaceStep, shownSteps } from '../../state/steps.ts'
import { type EditedRow, MOST_CELLS, cellsIn, withEdits } from './edit-run.ts'

/** New values for the rows from `top` on. */
export interface Block {
  readonly top: number
  readonly rows: readonly (readonly { readonly column: string; readonly value: Value }[])[]
}

let writing: Promise<unknown> = Promise.resolve()

/** Why the cells of this view cannot be edited now, if they cannot. */
export function hindrance(view: ViewInfo): string | undefined {
  if (view.large)
    return 'Only the first rows are here. Filter or group the table until it fits, or export it.'
  if (view.partial) return 'Cells can be edited once the whole file has been read.'
  const failed = view.steps.slice(0, documentOf(view.tabId).upTo).findIndex(({ error }) => error)
  return failed < 0 ? undefined : `Step ${failed + 1} has not run. Mend it or switch it off first.`
}

/** Adds to the run of edits that the steps end with, or starts one. Edits keep their order. */
export function writeCells(view: ViewInfo, block: Block): Promise<boolean> {
  const tracing = traced(view, block)
  const written = Promise.all([tracing, writing]).then(([rows]) => {
    if (rows) record(view.tabId, rows)
    else showToast('error', 'The rows changed before the edit was made. Make it again.')
    return rows !== undefined
  })
  writing = written.catch(reportFailure)
  return written
}

/** The tab's view once every edit so far is in it. */
export async function editedView(tabId: string): Promise<ViewInfo | undefined> {
  await writing
  // The host answers in order, so after this its state tells of the steps that it was sent.
  await request('getState', {})
  return new Promise((resolve) => {
    const look = (): void => {
      const tab = findTab(tabId)
      if (tab && isBusy(tab)) return
      stop()
      resolve(tab?.view)
    }
    const stop = useApp.subscribe(look)
    look()
  })
}

/** Whether only edits set the two apart, so that a row has one place in both. */
export function haveSameRows(first: ViewInfo, second: ViewInfo): boolean {
  const edits = documentOf(first.tabId).steps.filter(({ kind }) => kind === 'editCells')
  const others = ({ steps, rowCount }: ViewInfo): string =>
    JSON.stringify([
      rowCount,
      steps
        .filter(({ id }) => !edits.some((edit) => edit.id === id))
        .map(({ id, status }) => [id, status]),
    ])
  return others(first) === others(second)
}

async function traced(view: ViewInfo, block: Block): Promise<EditedRow[] | undefined> {
  try {
    const input = { viewId: view.id, from: block.top, count: block.rows.length }
    const origins = await request('traceRows', input)
    return origins.map((origin, index) => ({ origin, cells: [...block.rows[index]] }))
  } catch (error) {
    if (failureOf(error)) throw error
    // The edit before this one has replaced the view.
    const now = (await request('getState', {})).tabs.find(({ id }) => id === view.tabId)?.view
    return now && now.id !== view.id && haveSameRows(view, now) ? traced(now, block) : undefined
  }
}

function record(tabId: string, rows: EditedRow[]): void {
  const last = shownSteps(documentOf(tabId)).at(-1)
  if (last?.kind === 'editCells' && last.enabled) {
    const merged = withEdits(last.rows, rows)
    if (cellsIn(merged) <= MOST_CELLS) return replaceStep(tabId, { ...last, rows: merged })
  }
  addSteps(tabId, newStep('editCells', { rows }))
}
