import { posix } from 'node:path'
import { OctopusError } from '../../runtime/errors.ts'
import type { Archive, Part } from './archive.ts'
import { builtInFormat, formatOfCode, type NumberFormat } from './number-format.ts'
import { decodeCodes, parsePart, withoutPrefix } from './parse-part.ts'

export interface Sheet {
  readonly name: string
  readonly hidden: boolean
  readonly part: Part
}

/** What is needed to understand any sheet. */
export interface Workbook {
  /** Those that hold cells, and not a chart. */
  readonly sheets: readonly Sheet[]
  /** True if days count from 1904, as in early Excel for Mac. */
  readonly from1904: boolean
  /** By a cell's style number. */
  readonly formats: readonly NumberFormat[]
  readonly sharedStrings?: Part
}

interface Relation {
  readonly type: string
  readonly path: string
}

export async function readWorkbook(archive: Archive, file: string): Promise<Workbook> {
  const find = (relations: Map<string, Relation>, wanted: string): Part | undefined => {
    const relation = [...relations.values()].find(({ type }) => type === wanted)
    return relation && archive(relation.path)
  }
  const main = find(await relationsOf(archive, ''), 'officeDocument')
  if (!main?.path.endsWith('.xml')) throw notWorkbook(file)
  const relations = await relationsOf(archive, main.path)
  const sheets: Sheet[] = []
  let from1904 = false
  await parsePart(main, {
    open(name, attributes) {
      if (name === 'workbookPr') from1904 ||= /^(1|true)$/.test(attributes.date1904 ?? '')
      if (name !== 'sheet') return
      const id = Object.entries(attributes).find(([key]) => withoutPrefix(key) === 'id')?.[1]
      const relation = relations.get(id ?? '')
      if (relation && relation.type !== 'worksheet') return
      const part = relation && archive(relation.path)
      if (!part) throw new Error(`the sheet ${attributes.name} is missing`)
      const hidden = (attributes.state ?? 'visible') !== 'visible'
      sheets.push({ name: decodeCodes(attributes.name ?? ''), hidden, part })
    },
  })
  if (sheets.length === 0) throw notWorkbook(file)
  const styles = find(relations, 'styles')
  const formats = styles ? await readFormats(styles) : []
  return { sheets, from1904, formats, sharedStrings: find(relations, 'sharedStrings') }
}

/** The parts that the part at `path` refers to, by their ids. */
async function relationsOf(archive: Archive, path: string): Promise<Map<string, Relation>> {
  const { dir, base } = posix.parse(path)
  const relations = new Map<string, Relation>()
  const part = archive(posix.join(dir, '_rels', `${base}.rels`))
  if (!part) return relations
  await parsePart(part, {
    open(name, { Id = '', Type = '', Target = '' }) {
      if (name !== 'Relationship') return
      const target = posix.join('/', Target.startsWith('/') ? '' : dir, Target).slice(1)
      relations.set(Id, { type: posix.basename(Type), path: target })
    },
  })
  return relations
}

async function readFormats(styles: Part): Promise<NumberFormat[]> {
  const defined = new Map<number, NumberFormat>()
  const ids: number[] = []
  let list = ''
  await parsePart(styles, {
    open(name, { numFmtId = '0', formatCode = '' }) {
      if (name === 'numFmts' || name === 'cellXfs') list = name
      if (name === 'numFmt' && list === 'numFmts') defined.set(+numFmtId, formatOfCode(formatCode))
      if (name === 'xf' && list === 'cellXfs') ids.push(+numFmtId)
    },
    close(name) {
      if (name === list) list = ''
    },
  })
  return ids.map((id) => defined.get(id) ?? builtInFormat(id))
}

function notWorkbook(file: string): OctopusError {
  return new OctopusError(
    'format',
    `${file} is a zip archive, but not an xlsx workbook with a sheet. Unpack it, or save it as xlsx or CSV.`,
    { file },
  )
}
