// The layout of a file that is one object, or an array around its rows.
import { OctopusError } from '../../runtime/errors.ts'
import type { Execution } from '../../runtime/execution.ts'
import type { ReadOverrides, Source } from '../read-options.ts'
import { CLOSE_OBJECT } from './characters.ts'
import { chooseRows } from './choose-rows.ts'
import { findDescribed, isNamedAsRows, type Described } from './column-names.ts'
import { countBlocks, countRivals, rowsIn } from './count-rows.ts'
import { caught } from './fault.ts'
import { keysOfColumns } from './index-keys.ts'
import type { Outline, Span } from './outline.ts'
import { columnsOf, layoutOf, withIndex, type Layout } from './row-ranges.ts'
import { Survey, type Candidate, type SurveyRules } from './survey.ts'
import { Window } from './window.ts'

/** Of the candidates, and of the values that are left out. */
const PATHS_LISTED = 20

const pathOf = ({ path }: { readonly path: readonly string[] }): string => path.join('.')

export async function wrapperLayout(
  outline: Outline,
  span: Span,
  { rules, rootPath, jsonLayout }: ReadOverrides,
  execution: Execution,
): Promise<Layout> {
  const { source } = outline
  const newShapes = rules !== 1 || rootPath !== undefined
  const { survey, labelled } = await surveyed(
    outline,
    span.start,
    { newShapes, wanted: rootPath, chosen: jsonLayout },
    execution,
  )
  const all = [...survey.candidates].sort((a, b) => a.start - b.start)
  const sizeOf = await countRivals(outline, all, execution)
  const described = newShapes ? findDescribed(source, all) : []
  const tables: Candidate[] = []
  for (const candidate of all) {
    const { shape, path } = candidate
    const isKnown = newShapes || shape === 'records' || path.length === 0
    const isList = described.some(({ list }) => list === candidate)
    if (!isKnown || shape === 'object' || (isList && pathOf(candidate) !== rootPath)) continue
    if (shape !== 'columns' || (await isEven(outline, candidate, execution))) tables.push(candidate)
  }

  const objects = all.filter(({ shape }) => shape === 'object')
  const named = jsonLayout === 'object' ? objects : [...tables, ...objects]
  const rows =
    rootPath === undefined
      ? chooseRows(
          tables.filter(({ shape }) => shape !== 'pairs'),
          described,
          sizeOf,
          source,
          !newShapes,
        )
      : named.find((candidate) => pathOf(candidate) === rootPath)
  if (rootPath !== undefined && !rows && !source.partial)
    throw noSuchRows(source, rootPath, tables.map(pathOf))
  if (jsonLayout === 'indexed' && rows?.shape !== 'indexed' && !source.partial) {
    const message = `${source.name} has no object of columns there: they must all be objects with the same keys.`
    throw new OctopusError('argument', message, { file: source.name })
  }
  const unread = all
    .flatMap(({ blocks }) => blocks)
    .filter((block) => !rows?.blocks.includes(block))
  if (rows) await countBlocks(outline, unread, execution)

  const rival =
    newShapes && rootPath === undefined && rows && !isNamedAsRows(rows)
      ? tables.find(
          (table) => table.shape === 'records' && isNamedAsRows(table) && sizeOf(table) > 0,
        )
      : undefined
  const listed = tables.filter(
    (table) =>
      table === rows ||
      table === rival ||
      (sizeOf(table) > 1 && (!table.isField || described.some((each) => each.rows === table))),
  )
  const rootPaths = listed
    .sort((a, b) => sizeOf(b) - sizeOf(a))
    .slice(0, PATHS_LISTED)
    .map((table) => ({ path: pathOf(table), rows: table.blocks.at(0)?.count && rowsIn(table) }))
  const [doubtful] = rows
    ? [pathOf(rows)].filter((path) => survey.doubtful.has(path))
    : survey.doubtful
  const choices = {
    ...(listed.some((table) => table !== rows) && { rootPaths }),
    ...(rival && { rivalPath: pathOf(rival) }),
    ...(jsonLayout === undefined && { mayBeIndexedAt: doubtful }),
  }
  if (!rows) return { name: 'object', ranges: outline.rangesOf({ ...span, depth: 0 }), ...choices }
  const description = described.find((each) => each.rows === rows)
  const { layout, used } = withNames(outline, rows, description, all)
  const [first] = rows.blocks
  return {
    ...(labelled.has(rows)
      ? withIndex(
          outline,
          layout,
          first,
          rows.blocks.map(({ key }) => key),
        )
      : layout),
    ...(rows.path.length > 0 && { rootPath: pathOf(rows) }),
    ...choices,
    leftOut: leftOutBy(survey, used, rows),
  }
}

export function noSuchRows({ name }: Source, path: string, paths: readonly string[]): OctopusError {
  const others = paths.slice(0, PATHS_LISTED).map((each) => JSON.stringify(each))
  const advice = others.length > 0 ? `It has rows at: ${others.join(', ')}` : 'Leave the path out'
  return new OctopusError(
    'argument',
    `${name} has no rows at ${JSON.stringify(path)}. ${advice}.`,
    { file: name },
  )
}

/** `labelled` are the `indexed` candidates whose keys do not just count the rows. */
async function surveyed(
  outline: Outline,
  start: number,
  rules: Omit<SurveyRules, 'notIndexed'>,
  execution: Execution,
): Promise<{ survey: Survey; labelled: Set<Candidate> }> {
  const { source } = outline
  for (const notIndexed = new Set<number>(); ;) {
    const survey = new Survey(outline, new Window(source), { ...rules, notIndexed })
    try {
      survey.walk(start)
    } catch (error) {
      // After a malformed array the survey is lost, so the true fault may be inside one.
      const cutForPreview = caught(error).at === source.end && source.partial
      if (!cutForPreview) {
        await countBlocks(
          outline,
          [...survey.candidates].flatMap(({ blocks }) => blocks),
          execution,
        )
        throw error
      }
    }
    const labelled = new Set<Candidate>()
    const refuted = notIndexed.size
    for (const candidate of survey.candidates) {
      if (candidate.shape !== 'indexed') continue
      const columns = columnsOf(candidate, source)
      const keys = await keysOfColumns(
        source,
        columns.map((block) => outline.rangesOf(block)),
        execution,
      )
      const [{ count, hash, from }] = keys
      const agree = keys.every((other) => other.count === count && other.hash === hash)
      const isWhole = source.partial || endsAfter(source, candidate)
      if (!agree || !isWhole) notIndexed.add(candidate.start)
      if (from !== 0) labelled.add(candidate)
      for (const block of columns) block.count = count
    }
    if (notIndexed.size === refuted) return { survey, labelled }
  }
}

/** False if a fault, or the limit on columns, hides what follows the last column. */
function endsAfter(source: Source, { blocks, end }: Candidate): boolean {
  const window = new Window(source)
  const after = window.skipSpace(blocks.at(-1)!.end)
  return after === end - 1 && window.byteAt(after) === CLOSE_OBJECT
}

async function isEven(
  outline: Outline,
  candidate: Candidate,
  execution: Execution,
): Promise<boolean> {
  const columns = columnsOf(candidate, outline.source)
  if (columns.length > 1) await countBlocks(outline, columns, execution)
  return columns.every(({ count }) => count === columns[0].count)
}

/** Also gives the candidates that went into the layout. */
function withNames(
  outline: Outline,
  rows: Candidate,
  description: Described | undefined,
  all: readonly Candidate[],
): { layout: Layout; used: Candidate[] } {
  const isEmpty = rows.shape === 'values' && rows.blocks[0].count === 0
  const layout = layoutOf(outline, isEmpty ? { ...rows, shape: 'arrays' } : rows)
  if (!description || rows.shape === 'records') return { layout, used: [rows] }
  const { list, names } = description
  const beside = [...rows.path.slice(0, -1), 'index'].join('.')
  const index = all.find(
    (each) => each.shape !== 'records' && each.blocks.length === 1 && pathOf(each) === beside,
  )
  if (!index || index === rows || rowsIn(index) === 0)
    return { layout: { ...layout, names }, used: [rows, list] }
  return {
    layout: withIndex(outline, { ...layout, names }, index.blocks[0], names),
    used: [rows, list, index],
  }
}

function leftOutBy(
  { valueCount, firstValues }: Survey,
  used: readonly Candidate[],
  { shape, path, blocks, others: beside = [] }: Candidate,
): Layout['leftOut'] {
  const spans = shape === 'columns' ? blocks : used
  const skipped = shape === 'keyed' ? beside.map(({ key }) => ({ path: [...path, key] })) : []
  const others = firstValues.filter(
    (value) => !spans.some(({ start, end }) => start <= value.start && value.start < end),
  )
  const inside = Math.max(used.length, firstValues.length - others.length)
  return {
    count: Math.max(0, valueCount - inside) + skipped.length,
    paths: [...skipped, ...others].slice(0, PATHS_LISTED).map(pathOf),
  }
}
