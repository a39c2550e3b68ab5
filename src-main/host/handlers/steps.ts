import type { Table } from '../../../src-engine/columns/table.ts'
import { FUNCTIONS, quoteName, schemaOf } from '../../../src-engine/formula/index.ts'
import { OctopusError } from '../../../src-engine/runtime/errors.ts'
import { pipelineOf } from '../../../src-engine/workspace/steps/script/view-pipeline.ts'
import type { View } from '../../../src-engine/workspace/view.ts'
import type { Handlers } from './call.ts'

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

  async previewJoin({ viewId, upTo, step }, { workspace, control }) {
    const view = workspace.view(viewId)
    const left = wholeTableOf(view, upTo)
    const other = workspace.tab(step.other)
    const right = (await other.result(control.signal))?.table
    if (!right)
      throw new OctopusError('argument', `"${other.definition.name}" has no result to join.`)
    return workspace.query(view, 'previewJoin', { left, right, spec: step }, control)
  },

  copySteps({ viewId, language }, { workspace, control }) {
    const pipeline = pipelineOf(workspace.view(viewId), (id) => workspace.tab(id))
    return workspace.run('writeScript', { pipeline, language }, control)
  },
} satisfies Partial<Handlers>

function tableOf(view: View, upTo: number | undefined): Table {
  return upTo === undefined ? view.table : view.stageAfter(upTo).table
}

/** A count over the first rows alone would mislead. */
function wholeTableOf(view: View, upTo: number | undefined): Table {
  if (view.info.partial) throw new OctopusError('argument', 'The file has not finished loading.')
  return tableOf(view, upTo)
}
