import { columnNamed } from '../../columns/schema.ts'
import { NumberedDates } from '../../io/read-numbered-dates.ts'
import type { ReadRequest, Source as OpenFile } from '../../io/read-options.ts'
import { droppedNotes, totalsWarning } from '../../io/review/review.ts'
import { explainFileError } from '../../io/source/file-error.ts'
import { OpenFiles } from '../../io/source/open-files.ts'
import { checkUnchanged } from '../combine/read-joined.ts'
import { listFiles } from '../list/list-files.ts'
import { nameOfLocation, type Location } from '../location.ts'
import { isMany } from '../read-location.ts'
import type { Source } from '../source.ts'
import { BatchSource, type BatchFiles } from './batch-source.ts'
import { DatesScan } from './scans/dates-scan.ts'
import { scanFile } from './scans/file-scan.ts'
import { scanFolder } from './scans/folder-scan.ts'
import type { Scan } from './scans/scan.ts'
import { findTotals, mayEndInTotals } from './totals.ts'

export interface BatchRequest extends ReadRequest {
  /** How much of a file one batch takes. It never changes the answer. */
  readonly batchBytes?: number
}

/** Of what can be read only once. A source that is made of it closes it. */
export interface Copy {
  readonly files: OpenFiles
  readonly file: OpenFile
}

/** Undefined if the files can only be read whole. */
export async function openBatches(
  location: Location,
  request: BatchRequest,
  copy?: Copy,
): Promise<Source | undefined> {
  const name = nameOfLocation(location)
  const files = copy?.files ?? new OpenFiles(name, request)
  let source: Source | undefined
  try {
    source = isMany(location)
      ? await openFolder(location, request, files)
      : await openFile(copy?.file ?? (await files.open()), request, files)
    return source
  } catch (error) {
    throw explainFileError(name, error)
  } finally {
    if (!source && !copy) files.close()
  }
}

async function openFolder(
  location: Location,
  request: BatchRequest,
  files: OpenFiles,
): Promise<Source | undefined> {
  // Each file has a last row of its own.
  if (request.overrides.dropTotals) return undefined
  const listing = await listFiles(location, request.execution.cancel)
  return sourceOf(nameOfLocation(location), request, (asked) => scanFolder(listing, asked, files), {
    checkUnchanged: () => listing.files.forEach(checkUnchanged),
    close: () => files.close(),
  })
}

async function openFile(
  file: OpenFile,
  request: BatchRequest,
  files: OpenFiles,
): Promise<Source | undefined> {
  const { overrides, execution } = request
  let text: OpenFile | undefined
  const open = (own: BatchRequest, review?: BatchFiles['review']): Promise<Source | undefined> =>
    sourceOf(
      file.name,
      own,
      async (asked) => {
        const scan = await scanFile(file, asked, files)
        text = scan?.delimited
        return scan
      },
      { review, checkUnchanged: () => files.checkUnchanged(), close: () => files.close() },
    )
  const source = await open(request)
  if (
    !source ||
    !(overrides.dropTotals ?? (overrides.rules !== 1 && text && mayEndInTotals(text)))
  ) {
    return source
  }
  if (!text) return undefined
  // Sums show only in numbers.
  const typed = { ...request, overrides: { ...overrides, types: undefined } }
  const totals = await findTotals(
    overrides.types === 'text' ? (await open(typed))! : source,
    execution,
  )
  if (!totals) return source
  return overrides.dropTotals
    ? open(
        { ...request, withoutLastRows: 1 + totals.notes },
        { detected: { dropTotals: true }, warnings: droppedNotes(totals) },
      )
    : open(request, { warnings: [totalsWarning(totals)] })
}

async function sourceOf(
  name: string,
  request: BatchRequest,
  open: (request: ReadRequest) => Promise<Scan | undefined>,
  rest: Omit<BatchFiles, 'scan'>,
): Promise<Source | undefined> {
  const { overrides, execution, batchBytes } = request
  const dates = new NumberedDates(overrides)
  const texts = await open({ ...request, overrides: dates.asTexts })
  if (!texts) return undefined
  const scan = dates.names.length > 0 ? new DatesScan(texts, overrides) : texts
  const source = new BatchSource(name, { ...rest, scan }, batchBytes)
  await source.firstRows(1, { ...execution, onProgress: undefined })
  if (source.detected.type === 'csv' && typeof dates.asTexts.types === 'object') {
    for (const chosen of Object.keys(dates.asTexts.types)) columnNamed(source.schema, chosen)
  }
  return source
}
