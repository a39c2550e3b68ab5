import { z } from 'zod'
import type { Value } from '../../src-engine/columns/vector.ts'
import type { WriteResult } from '../../src-engine/io/write-options.ts'
import type { EngineStatus } from '../../src-engine/workspace/status.ts'
import { overridesSchema } from '../../src-engine/steps/recipe/overrides.ts'
import type { SharedTable } from '../../src-engine/workspace/share/table-shares.ts'
import type { ReadPreview, RowWindow, ViewInfo } from '../../src-engine/workspace/views/state.ts'
import type { RangeSummary } from '../../src-engine/queries/summarize.ts'
import type { Cell } from '../../src-engine/queries/find-next.ts'
import { stepsSchema } from '../../src-engine/steps/step.ts'
import { chartRequests } from './chart-requests.ts'
import type { AppState } from './events.ts'
import { profileRequests } from './profile-requests.ts'
import {
  formats,
  id,
  index,
  layout,
  range,
  request,
  themeSchema,
  writeOptions,
  type RequestType,
} from './schemas.ts'
import { serverRequests } from './server-requests.ts'
import { stepRequests } from './step-requests.ts'

const MAX_PASTE_CHARACTERS = 2 ** 27

/** The tabs that a request opened, the last of them now active. None if a dialog was dismissed. */
export interface Opened {
  readonly tabIds: readonly string[]
}

/** `name` is the file's, without its folder. */
export type Saved<Details = unknown> = (Details & { readonly name: string }) | null

/**
 * Everything that the renderer can ask. No request takes a path. One that shows a dialog for
 * saving gives `null` if the dialog is dismissed.
 */
export const requests = {
  /** After this, every change arrives as a `state` event, before the reply that caused it. */
  getState: request({}).gives<AppState>(),
  /** Stops the request that was sent with this task id, or the load or steps of the tab with it. */
  cancel: request({ taskId: id }).gives<void>(),
  setTheme: request({ theme: themeSchema }).gives<void>(),
  /** The side panel to open at the next start. */
  setPanel: request({ panel: id.optional() }).gives<void>(),

  // These answer as soon as the tabs exist. A recipe file opens like any other.
  openDialog: request({ folder: z.boolean().optional() }).gives<Opened>(),
  openRecent: request({ recentId: id }).gives<Opened>(),
  openSample: request({}).gives<Opened>(),
  /** A new tab on the same file, whose steps are all those that led to the view. */
  openViewAsTab: request({
    viewId: id,
    name: z.string().min(1).max(200),
    layout: layout.optional(),
  }).gives<Opened>(),
  /** `cells` says that the text was copied from a table. Without any, the desktop app pastes. */
  pasteTable: request({
    pasted: z
      .strictObject({ text: z.string().max(MAX_PASTE_CHARACTERS), cells: z.boolean().optional() })
      .optional(),
  }).gives<Opened>(),
  /** Opens the files of these tabs as one table, and closes those of them that have no steps. */
  combineTabs: request({ tabIds: z.array(id).min(2).max(1000) }).gives<Opened>(),
  clearRecent: request({}).gives<void>(),

  activateTab: request({ tabId: id }).gives<void>(),
  moveTab: request({ tabId: id, position: index }).gives<void>(),
  renameTab: request({ tabId: id, name: z.string().trim().min(1).max(200) }).gives<void>(),
  closeTab: request({ tabId: id }).gives<void>(),
  /** Opens a closed tab again with its steps, by default the one closed last. */
  reopenTab: request({ tabId: id.optional() }).gives<Opened>(),
  setLayout: request({ tabId: id, layout }).gives<void>(),
  /** The first rows as these overrides would read them. Cancels the tab's previous preview. */
  previewRead: request({ tabId: id, overrides: overridesSchema }).gives<ReadPreview>(),
  /** Reads the file again and replays the steps. The outcome arrives in the tab's state. */
  reload: request({ tabId: id, overrides: overridesSchema.optional() }).gives<void>(),

  /**
   * Replaces the tab's steps, cancelling an earlier call. The view shows the table after the first
   * `upTo` steps, by default all. A step that fails or is cancelled is reported in the view.
   */
  setSteps: request({ tabId: id, steps: stepsSchema, upTo: index.optional() }).gives<ViewInfo>(),
  /**
   * A side view: `steps` applied to a view, or to the table after its first `upTo` steps. It
   * cancels and replaces the view that the tab had in the same `slot`, a name of your choosing.
   */
  deriveView: request({
    viewId: id,
    slot: id,
    steps: stepsSchema,
    upTo: index.optional(),
    /** Of a table that is too large to hold, take only the rows that are here. */
    firstRows: z.boolean().optional(),
  }).gives<ViewInfo>(),
  releaseView: request({ tabId: id, slot: id }).gives<void>(),

  /** At most 100,000 cells, cut to the view's end. Text past 500 characters ends in an ellipsis. */
  readRows: request({ viewId: id, range }).gives<RowWindow>(),
  /** Every column of one row, with text in full. */
  readRow: request({ viewId: id, row: index }).gives<readonly Value[]>(),
  /**
   * The next cell after `after` that contains `text`, going along `columns` (by default all) and
   * then down, and wrapping round. Numbers are searched in plain digits, dates as ISO text,
   * and both as their `formats` show them.
   */
  findNext: request({
    viewId: id,
    text: z.string().min(1).max(1000),
    after: z.strictObject({ row: index, column: index }).optional(),
    columns: z.array(index).optional(),
    formats,
    backwards: z.boolean().optional(),
    matchCase: z.boolean().optional(),
  }).gives<Cell | null>(),
  /** How many cells of the range contain `text`, as `findNext` sees them. */
  countMatches: request({
    viewId: id,
    range,
    formats,
    text: z.string().min(1).max(1000),
  }).gives<number>(),
  summarizeRange: request({ viewId: id, range }).gives<RangeSummary>(),
  /** Tab-separated text for `writeClipboard`. */
  copyRange: request({
    viewId: id,
    range,
    header: z.boolean(),
    escapeFormulas: z.boolean().optional(),
  }).gives<{ readonly text: string; readonly guardedCells: number }>(),
  /** Asks where to save, then writes the view, or the `range` of it. */
  exportView: request({
    viewId: id,
    range: range.optional(),
    /** Of a table that is too large to hold, write the range's columns of every row. */
    allRows: z.boolean().optional(),
    options: writeOptions,
  }).gives<Saved<WriteResult>>(),
  /** Asks where to save, then writes all of the view in the format of its file, or of the name given. */
  saveTable: request({ viewId: id, formats }).gives<Saved<WriteResult>>(),
  /** Copies these columns of the view to where the user's other programs can open them. */
  shareView: request({ viewId: id, columns: z.array(index).readonly() }).gives<SharedTable>(),
  stopSharing: request({ tabId: id }).gives<void>(),
  ...profileRequests,
  getEngineStatus: request({}).gives<EngineStatus>(),

  ...stepRequests,
  ...chartRequests,
  ...serverRequests,

  saveRecipe: request({ tabId: id }).gives<Saved>(),
  /** Asks for a recipe, and opens this tab's file with it in a new tab. */
  applyRecipe: request({ tabId: id }).gives<Opened>(),
  /** Asks for files, and opens each with this tab's overrides and steps. */
  applyStepsToFile: request({ tabId: id }).gives<Opened>(),
}

export type RequestName = keyof typeof requests
export type RequestArguments<Name extends RequestName> = z.input<(typeof requests)[Name]['schema']>
/** The argument once it has been checked. */
export type RequestInput<Name extends RequestName> = z.output<(typeof requests)[Name]['schema']>
export type RequestResult<Name extends RequestName> =
  (typeof requests)[Name] extends RequestType<unknown, infer Result> ? Result : never
