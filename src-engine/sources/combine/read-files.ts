import { selectColumns, vectorNamed, type Table } from '../../columns/table.ts'
import { LIMITS } from '../../io/limits.ts'
import { readNumberedDates } from '../../io/read-numbered-dates.ts'
import type { ReadOverrides, ReadRequest, ReadResult, Warning } from '../../io/read-options.ts'
import { offsetsOf } from '../../kernels/select-rows.ts'
import { takeRows } from '../../kernels/take.ts'
import { OctopusError } from '../../runtime/errors.ts'
import { during, type Execution } from '../../runtime/execution.ts'
import { allocate } from '../../runtime/memory.ts'
import { filesLeftOut, type Listing } from '../list/list-files.ts'
import { readListed, type ListedFile } from '../list/listed-file.ts'
import { someNames } from '../location.ts'
import { fileWarnings } from './differences.ts'
import { glanceAt } from './glance.ts'
import { withOrigins } from './origin-columns.ts'
import { filledTypes, stack, typesFor, type Part } from './part.ts'
import { readDelimited } from './read-delimited.ts'
import { readSettled } from './read-settled.ts'

const GLIMPSE_ROWS = 50

/** The listed files as one table. With `loneFileAsItIs`, a single file gets no added column. */
export async function readFiles(
  listing: Listing,
  request: ReadRequest,
  { loneFileAsItIs = false } = {},
): Promise<ReadResult> {
  const silent = { ...request.execution, onProgress: undefined }
  const { files, leftOut } = await chooseFiles(listing, request)
  if (loneFileAsItIs && files.length === 1) {
    const result = await readListed(files[0], request)
    return { ...result, warnings: [...leftOut, ...result.warnings] }
  }
  return readNumberedDates(request, async (asked) => {
    const plain = { ...asked, overrides: { ...asked.overrides, dateReadings: undefined } }
    const { overrides, previewRows } = plain
    const part = await (previewRows === undefined
      ? readAll(files, plain)
      : readFirst(files[0], plain))
    if (part.table.names.length > LIMITS.columns) {
      const message = `The files of ${listing.name} have more than ${LIMITS.columns.toLocaleString('en-US')} columns between them. Choose files of one shape.`
      throw new OctopusError('limit', message, { file: listing.name })
    }
    const counts = files.map((_, index) => part.reports.at(index)?.rowCount ?? 0)
    const { table, warnings } = await withOrigins(part.table, files, counts, overrides, silent)
    if (typeof overrides.types === 'object' && previewRows === undefined) {
      for (const name of Object.keys(overrides.types)) vectorNamed(table, name)
    }
    return {
      table,
      detected: { ...part.reports[0].detected, files: files.length },
      warnings: [
        ...leftOut,
        ...fileWarnings(files, part.reports),
        ...(part.warnings ?? []),
        ...warnings,
      ],
    }
  })
}

/** The listed files that belong to the table, and warnings of the others. */
export async function chooseFiles(
  listing: Listing,
  request: ReadRequest,
): Promise<{ files: ListedFile[]; leftOut: Warning[] }> {
  const silent = { ...request.execution, onProgress: undefined }
  const { member } = request.overrides
  if (member !== undefined) return { files: [memberOf(listing, member)], leftOut: [] }
  const strangers = await findStrangers(listing, request.overrides, silent)
  const files = listing.files.filter((file) => !strangers.has(file))
  const leftOut = [
    ...listing.warnings,
    ...filesLeftOut(
      'unlike the other files',
      [...strangers].map(({ name }) => name),
    ),
  ]
  return { files, leftOut }
}

function memberOf({ name, files }: Listing, member: string): ListedFile {
  const file = files.find((each) => each.name === member)
  if (file) return file
  const names = someNames(files.map((each) => JSON.stringify(each.name)))
  const message = `${name} has no data file ${JSON.stringify(member)}. It has ${names}.`
  throw new OctopusError('argument', message, { file: name })
}

/** The names of a file's columns, from its first rows. Undefined if it holds no table. */
export async function glimpseNames(
  file: ListedFile,
  overrides: ReadOverrides,
  execution: Execution,
): Promise<readonly string[] | undefined> {
  const plain = { ...overrides, types: undefined, dateReadings: undefined }
  try {
    const request = { overrides: plain, execution, previewRows: GLIMPSE_ROWS }
    return (await readListed(file, request)).table.names
  } catch (error) {
    if (error instanceof OctopusError && error.code === 'format') return undefined
    throw error
  }
}

/** The doubtful files that share no column with the first or the last of the others. */
async function findStrangers(
  { files, doubtful }: Listing,
  overrides: ReadOverrides,
  execution: Execution,
): Promise<Set<ListedFile>> {
  const strangers = new Set<ListedFile>()
  if (doubtful.size === 0) return strangers
  const sure = files.filter(({ path }) => !doubtful.has(path))
  const known = new Set<string>()
  for (const file of [...sure.slice(0, 1), ...sure.slice(1).slice(-1)]) {
    for (const name of (await glimpseNames(file, overrides, execution)) ?? []) known.add(name)
  }
  for (const file of sure.length > 0 ? files.filter(({ path }) => doubtful.has(path)) : []) {
    const names = await glimpseNames(file, overrides, execution)
    if (!names?.some((name) => known.has(name))) strangers.add(file)
  }
  return strangers
}

async function readFirst(file: ListedFile, request: ReadRequest): Promise<Part> {
  const { overrides, execution } = request
  const chooses = typeof overrides.types === 'object'
  const names = (chooses && (await glimpseNames(file, overrides, execution))) || []
  const { table, ...rest } = await readListed(file, {
    ...request,
    overrides: typesFor(overrides, names),
  })
  return { table, reports: [{ ...rest, rowCount: table.rowCount, names: table.names }] }
}

/** Delimited text is typed over all such files, and then meets the formats that carry their types. */
async function readAll(files: readonly ListedFile[], request: ReadRequest): Promise<Part> {
  const { overrides, execution } = request
  const glances = glanceAt(files, overrides)
  const groups = [true, false]
    .map((delimited) => [...files.keys()].filter((at) => glances[at].delimited === delimited))
    .filter((group) => group.length > 0)
  const read = (group: readonly number[], as: ReadOverrides, running: Execution): Promise<Part> => {
    const some = group.map((at) => files[at])
    if (!glances[group[0]].delimited) return readSettled(some, as, running)
    const own = { ...request, overrides: as, execution: running }
    return readDelimited(
      some,
      group.map((at) => glances[at]),
      own,
    )
  }
  if (groups.length === 1) return read(groups[0], overrides, execution)

  const silent = { ...execution, onProgress: undefined }
  const texts = await read(groups[0], overrides, during(execution, 0, 0.5))
  const typed = await read(groups[1], overrides, during(execution, 0.5, 1))
  const types = new Map(
    filledTypes(texts.table, silent).map((type, at) => [texts.table.names[at], type]),
  )
  const reports = texts.reports.map((it) => ({
    ...it,
    types: it.names.map((name) => types.get(name)),
  }))
  const parts = [{ ...texts, reports }, typed]
  const both = await stack(parts, overrides, (at, as) => read(groups[at], as, silent), silent)
  return inOrder(both, groups.flat(), silent)
}

/** `order` has the number of each of the part's files. */
function inOrder(part: Part, order: readonly number[], execution: Execution): Part {
  const starts = offsetsOf(part.reports.map(({ rowCount }) => rowCount))
  const places = [...order.keys()].sort((a, b) => order[a] - order[b])
  const positions = allocate(Int32Array, part.table.rowCount)
  let next = 0
  for (const at of places)
    for (let row = starts[at]; row < starts[at + 1]; row++) positions[next++] = row
  const reports = places.map((at) => part.reports[at])
  const names = [...new Set([...reports.flatMap((report) => report.names), ...part.table.names])]
  const table: Table = selectColumns(takeRows(part.table, positions, execution), names)
  return { ...part, table, reports }
}
