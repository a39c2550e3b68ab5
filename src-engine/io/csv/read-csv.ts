import { missingPiece } from '../../columns/piece.ts'
import { vectorNamed } from '../../columns/table.ts'
import { assembleVectors } from '../../kernels/assemble.ts'
import { during } from '../../runtime/execution.ts'
import type { Reader, ReadRequest, ReadResult } from '../read-options.ts'
import { readChosenTable, type Choice } from './choose-table.ts'
import { codeWarnings } from './code-warnings.ts'
import { columnWarnings } from './column-warnings.ts'
import {
  finalTypes,
  firstReading,
  gatherEvidence,
  labelled,
  likelyReadings,
} from './decide-types.ts'
import { describe } from './describe.ts'
import { endingAt } from './detect/sample.ts'
import { notesOf } from './notes.ts'
import { namesOf, readPass, type Pass } from './read-pass.ts'
import { checkOptions, checkRanges, noTable } from './refusals.ts'
import { RowScanner } from './scan/row-scanner.ts'
import { settleColumns } from './settle-columns.ts'
import { choiceWarnings, rowWarnings } from './warnings.ts'
import { LIMITS } from '../limits.ts'

/** Reads delimited text. */
export const readCsv: Reader = async (source, request) => {
  checkOptions(request.overrides)
  const choice = await readChosenTable(source, request)
  checkRanges(source.name, choice.pass.ranges)
  return finish(request.withoutLastRows ? await withoutLastRows(choice, request) : choice, request)
}

export async function withoutLastRows(choice: Choice, request: ReadRequest): Promise<Choice> {
  const { pass } = choice
  const source = endingAt(pass.plan.source, startOfLast(pass, request.withoutLastRows!))
  return { ...choice, pass: { ...pass, ...(await readPass(source, pass.layout, request)) } }
}

/** Where the last `count` rows start. */
function startOfLast({ plan: { source, dialect, shape }, ranges }: Pass, count: number): number {
  let at = ranges.length - 1
  let before = ranges[at].rowCount - count
  while (before < 0) before += ranges[--at].rowCount
  const { start, end } = ranges[at]
  const scanner = new RowScanner(source, dialect, shape, {
    start,
    stop: end,
    rowBytes: LIMITS.cellBytes,
  })
  while (scanner.next() && before >= scanner.rows) before -= scanner.rows
  const offset = scanner.offsetOf(before)
  scanner.heap.close()
  return offset
}

async function finish(choice: Choice, { overrides, execution }: ReadRequest): Promise<ReadResult> {
  const { pass } = choice
  const { layout, plan, early } = pass
  const delimiter = layout.dialect.delimiter.replace(
    /(?<=.) $/,
    layout.dialect.firstRules ? ' ' : '',
  )
  const width = pass.ranges.reduce(
    (most, { columns }) => Math.max(most, columns.length),
    early.length,
  )
  if (width === 0) throw noTable(plan.source.name)
  const names = namesOf(layout, width)
  const asked = names.map((name) => firstReading(overrides, name))
  const evidence = gatherEvidence(pass.ranges, asked, early)
  const types = finalTypes(evidence, asked, delimiter)
  const final = likelyReadings(evidence, asked, delimiter).map((reading, column) => ({
    ...reading,
    type: types[column],
    unwrap:
      plan.readings[column]?.unwrap &&
      pass.ranges.every(({ columns }) => columns[column]?.allWrapped ?? true),
  }))
  const ranges = await settleColumns(plan, pass.ranges, final, during(execution, 0.9, 0.95))

  const parts = types.map((type, column) => ({
    type,
    pieces: ranges.map(({ columns, rowCount }) => columns[column]?.piece ?? missingPiece(rowCount)),
    shelf: plan.shelves[column],
  }))
  const vectors = assembleVectors(parts, during(execution, 0.95, 1)).map((vector, column) =>
    labelled(vector, evidence[column]),
  )
  const table = { names, vectors, rowCount: vectors[0].length }
  if (typeof overrides.types === 'object') {
    for (const name of Object.keys(overrides.types)) vectorNamed(table, name)
  }
  const columns = names.map((name, at) => ({
    name,
    vector: vectors[at],
    evidence: evidence[at],
    reading: final[at],
  }))
  return {
    table,
    detected: describe(choice, columns, overrides),
    warnings: [
      ...choiceWarnings(choice, overrides),
      ...rowWarnings(layout, {
        ...notesOf(ranges),
        ...(pass.textQuotes && { openQuote: pass.textQuotes }),
      }),
      ...columnWarnings(columns, ranges, delimiter),
      ...codeWarnings(columns, layout.body, overrides),
    ],
  }
}
