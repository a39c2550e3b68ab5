import type { Table } from '../../../src-engine/columns/table.ts'
import { FUNCTIONS, quoteName } from '../../../src-engine/formula/index.ts'
import { schemaOf } from '../../../src-engine/columns/schema.ts'
import { typedNames } from '../../../src-engine/io/chosen-types.ts'
import { OctopusError } from '../../../src-engine/runtime/errors.ts'
import { includedSteps } from '../../../src-engine/workspace/views/step-runner.ts'
import { originOf, originsOf } from '../../../src-engine/steps/parts/row-origin.ts'
import type { Step } from '../../../src-engine/steps/step.ts'
import { notHeld, rowCountOf } from '../../../src-engine/workspace/views/stage.ts'
import { pipelineOf, trinoPlanOf } from '../../../src-engine/workspace/tabs/tab-pipeline.ts'
import type { View } from '../../../src-engine/workspace/views/view.ts'
import type { Call, Handlers } from './call.ts'

export const stepHandlers = {
  listCompletions: ({ viewId, upTo }, { workspace }) => ({
    functions: FUNCTIONS,
    columns: schemaOf(tableOf(workspace.view(viewId), upTo)).map((column) => ({
      ...column,
      written: quoteName(column.name),
    })),
  }),

  checkFormula({ viewId, upTo, ...check }, { workspace, control }) {
    const schema = schemaOf(tableOf(workspace.view(viewId), upTo))
    return workspace.run('checkFormula', { ...check, schema }, control)
  },

  previewChangeType({ viewId, upTo, step }, { workspace, control }) {
    const view = workspace.view(viewId)
    return workspace.query(
      view,
      'previewChangeType',
      { conversion: step, table: wholeTableOf(view, upTo) },
      control,
    )
  },

  surveyReadings({ viewId, upTo, ...columns }, { workspace, control }) {
    const view = workspace.view(viewId)
    const input = { ...columns, table: wholeTableOf(view, upTo) }
    return workspace.query(view, 'surveyReadings', input, control)
  },

  findTexts({ viewId, upTo, column, search }, { workspace, control }) {
    const view = workspace.view(viewId)
    const input = { column, search, table: wholeTableOf(view, upTo) }
    return workspace.query(view, 'findTexts', input, control)
  },

  proposeMerges({ viewId, upTo, column }, { workspace, control }) {
    const view = workspace.view(viewId)
    const input = { column, table: wholeTableOf(view, upTo) }
    return workspace.query(view, 'proposeMerges', input, control)
  },

  reviewDates({ viewId, upTo, formula }, { workspace, control }) {
    const view = workspace.view(viewId)
    const input = { formula, table: wholeTableOf(view, upTo) }
    return workspace.query(view, 'reviewDates', input, control)
  },

  async proposeKey({ viewId, upTo, step }, call) {
    const view = call.workspace.view(viewId)
    const tables = { left: wholeTableOf(view, upTo), right: await otherTable(view, step, call) }
    const input = { ...tables, current: step.keys[0].left }
    return call.workspace.query(view, 'proposeKey', input, call.control)
  },

  proposeGroups({ viewId, upTo, column }, { workspace, control }) {
    const view = workspace.view(viewId)
    return workspace.query(view, 'proposeGroups', { column, table: tableOf(view, upTo) }, control)
  },

  async proposeRowKey({ viewId, upTo, ...other }, call) {
    const view = call.workspace.view(viewId)
    const step = { id: 'other', enabled: true, kind: 'append', ...other } as const
    const tables = { left: wholeTableOf(view, upTo), right: await otherTable(view, step, call) }
    return call.workspace.query(view, 'proposeRowKey', tables, call.control)
  },

  proposeRules({ viewId, upTo }, { workspace, control }) {
    const view = workspace.view(viewId)
    return workspace.query(view, 'proposeRules', { table: wholeTableOf(view, upTo) }, control)
  },

  async findRenames({ viewId }, call) {
    const view = call.workspace.view(viewId)
    const steps = view.content.outcomes.map(({ step }) => step)
    const others = await Promise.all(
      steps.map(async (step) =>
        // A table that cannot be had is its own step's failure, and ends the search there.
        step.enabled && 'other' in step
          ? otherTable(view, step, call).catch(() => undefined)
          : undefined,
      ),
    )
    const typed = typedNames(call.workspace.tab(view.info.tabId).definition.overrides)
    const input = { table: wholeTableOf(view, 0), steps, others, typed }
    return call.workspace.query(view, 'findRenames', input, call.control)
  },

  async previewJoin({ viewId, upTo, step }, call) {
    const view = call.workspace.view(viewId)
    const tables = { left: wholeTableOf(view, upTo), right: await otherTable(view, step, call) }
    return call.workspace.query(view, 'previewJoin', { ...tables, spec: step }, call.control)
  },

  async describeOther({ tabId, other, otherSteps }, { workspace, control }) {
    const step = { id: 'other', enabled: true, kind: 'append', other, otherSteps } as const
    const table = await workspace.otherTable(workspace.tab(tabId), other, step, control)
    return {
      columns: table.stage.columns,
      rowCount: rowCountOf(table.stage),
      included: includedSteps(table),
    }
  },

  traceRow({ viewId, row }, { workspace }) {
    const view = workspace.view(viewId)
    const { table } = view.stageAfter(view.content.shown)
    return row < table.rowCount ? originOf(table, row) : null
  },

  findRow({ viewId, upTo, origin }, { workspace, control }) {
    const view = workspace.view(viewId)
    const { table } = view.stageAfter(upTo ?? view.content.shown)
    return workspace.query(view, 'findRow', { table, origin }, { ...control, background: true })
  },

  traceRows({ viewId, from, count }, { workspace }) {
    const view = workspace.view(viewId)
    const { table } = view.stageAfter(view.content.shown)
    return originsOf(table, from, Math.min(table.rowCount, from + count))
  },

  findRows({ viewId, upTo, origins }, { workspace, control }) {
    const view = workspace.view(viewId)
    const { table } = view.stageAfter(upTo ?? view.content.shown)
    return workspace.query(view, 'findRows', { table, origins }, control)
  },

  copySteps({ viewId, language }, { workspace, control }) {
    const view = workspace.view(viewId)
    const plan = language === 'trino' ? trinoPlanOf(view) : undefined
    if (plan) return workspace.run('writeTrinoSql', plan, control)
    const pipeline = pipelineOf(view, workspace.tab(view.info.tabId))
    return workspace.run('writeScript', { pipeline, language }, control)
  },
} satisfies Partial<Handlers>

async function otherTable(
  view: View,
  step: Extract<Step, { other: string }>,
  { workspace, control }: Call,
): Promise<Table> {
  const user = workspace.tab(view.info.tabId)
  const { name, stage } = await workspace.otherTable(user, step.other, step, control)
  if (stage.large && !view.large) throw notHeld(`"${name}"`)
  return stage.table
}

function tableOf(view: View, upTo: number | undefined): Table {
  return upTo === undefined ? view.table : view.stageAfter(upTo).table
}

/** A count over the first rows alone would mislead. Of a table too large to hold, the editor says so. */
function wholeTableOf(view: View, upTo: number | undefined): Table {
  if (view.info.partial) throw new OctopusError('argument', 'The file has not finished loading.')
  return tableOf(view, upTo)
}
