import { strToU8, zipSync } from 'fflate'

const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships'

const relations = (list) =>
  `<Relationships>${list
    .map(
      ([type, target], i) =>
        `<Relationship Id="r${i}" Type="${RELATIONS}/${type}" Target="${target}"/>`,
    )
    .join('')}</Relationships>`

/**
 * The bytes of a workbook. `sheets` maps names to the XML of their rows, `strings` is the XML of
 * each shared text, and `formats` has a built-in id or a code for each style from 1.
 */
export function workbookBytes({
  sheets,
  strings = [],
  formats = [],
  hidden = [],
  from1904,
  parts,
}) {
  const names = Object.keys(sheets)
  const codes = formats.map((code, i) =>
    typeof code === 'string' ? `<numFmt numFmtId="${164 + i}" formatCode='${code}'/>` : '',
  )
  const styles = formats.map((id, i) => `<xf numFmtId="${typeof id === 'string' ? 164 + i : id}"/>`)
  const listed = names.map(
    (name, i) =>
      `<sheet name="${name}" r:id="r${i}"${hidden.includes(name) ? ' state="hidden"' : ''}/>`,
  )
  const files = {
    '_rels/.rels': relations([['officeDocument', 'xl/workbook.xml']]),
    'xl/workbook.xml': `<workbook><workbookPr date1904="${from1904 ? 1 : 0}"/><sheets>${listed.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': relations([
      ...names.map((_, i) => ['worksheet', `/xl/worksheets/s${i}.xml`]),
      ['styles', 'styles.xml'],
      ['sharedStrings', '../xl/Strings.xml'],
    ]),
    'xl/styles.xml': `<styleSheet><numFmts>${codes.join('')}</numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs><xf/>${styles.join('')}</cellXfs></styleSheet>`,
    'xl/strings.xml': `<sst>${strings.map((xml) => `<si>${xml}</si>`).join('')}</sst>`,
    ...Object.fromEntries(
      names.map((name, i) => [
        `xl/worksheets/s${i}.xml`,
        `<worksheet><sheetData>${sheets[name]}</sheetData></worksheet>`,
      ]),
    ),
    ...parts,
  }
  const entries = Object.entries(files).map(([path, xml]) => [path, strToU8(xml)])
  return Buffer.from(zipSync(Object.fromEntries(entries), { level: 0 }))
}

/** Rows without references. A cell is a value, `[number, style]`, or XML that starts with `<c`. */
export function rowsXml(rows) {
  return rows.map((cells) => `<row>${cells.map(cellXml).join('')}</row>`).join('')
}

function cellXml(cell) {
  if (cell === null) return '<c s="0"/>'
  if (Array.isArray(cell)) return `<c s="${cell[1]}"><v>${cell[0]}</v></c>`
  if (typeof cell === 'number') return `<c><v>${cell}</v></c>`
  if (typeof cell === 'boolean') return `<c t="b"><v>${Number(cell)}</v></c>`
  return cell.startsWith('<c') ? cell : `<c t="inlineStr"><is><t>${cell}</t></is></c>`
}
