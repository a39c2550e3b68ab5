const SCHEMAS = 'http://schemas.openxmlformats.org'
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`
const CONTENT = 'application/vnd.openxmlformats-officedocument.spreadsheetml'

export const XML_HEAD = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
export const MAIN_NAMESPACE = `${SCHEMAS}/spreadsheetml/2006/main`
export const SHEET_PATH = 'xl/worksheets/sheet1.xml'

/** Positions in the list of cell formats below. */
export const STYLES = { day: 1, time: 2, header: 3, firstOwn: 4 }

const NAME_CHARACTERS = 31

/** Every part of a workbook of one sheet but that sheet, by path. `codes` are its own cell formats. */
export function workbookParts(name: string, codes: readonly string[] = []): Record<string, string> {
  const parts = {
    '[Content_Types].xml':
      `<Types xmlns="${SCHEMAS}/package/2006/content-types">` +
      '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
      '<Default Extension="xml" ContentType="application/xml"/>' +
      `<Override PartName="/xl/workbook.xml" ContentType="${CONTENT}.sheet.main+xml"/>` +
      `<Override PartName="/xl/styles.xml" ContentType="${CONTENT}.styles+xml"/>` +
      `<Override PartName="/${SHEET_PATH}" ContentType="${CONTENT}.worksheet+xml"/></Types>`,
    '_rels/.rels': relations({ officeDocument: 'xl/workbook.xml' }),
    'xl/_rels/workbook.xml.rels': relations({
      worksheet: 'worksheets/sheet1.xml',
      styles: 'styles.xml',
    }),
    'xl/workbook.xml':
      `<workbook xmlns="${MAIN_NAMESPACE}" xmlns:r="${RELATIONS}">` +
      '<bookViews><workbookView/></bookViews>' +
      `<sheets><sheet name="${sheetName(name)}" sheetId="1" r:id="rId1"/></sheets></workbook>`,
    'xl/styles.xml': styles(codes),
  }
  return Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, XML_HEAD + xml]))
}

/** The nearest name that Excel accepts, escaped for an attribute. */
function sheetName(name: string): string {
  const allowed = name
    .slice(0, NAME_CHARACTERS)
    .replace(/[\\/?*:[\]\p{Cc}\p{Cs}\uFFFE\uFFFF]|^'|'$/gu, '_')
    .replace(/^history$/i, '$&_')
  return escaped(allowed || 'Sheet1')
}

function escaped(text: string): string {
  return text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`)
}

function relations(targets: Record<string, string>): string {
  const items = Object.entries(targets).map(
    ([type, target], index) =>
      `<Relationship Id="rId${index + 1}" Type="${RELATIONS}/${type}" Target="${target}"/>`,
  )
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${items.join('')}</Relationships>`
}

function styles(codes: readonly string[]): string {
  const font = '<sz val="11"/><name val="Calibri"/>'
  const format = (number: number, fontId: number, rest: string): string =>
    `<xf numFmtId="${number}" fontId="${fontId}" fillId="0" borderId="0"${rest}/>`
  return (
    `<styleSheet xmlns="${MAIN_NAMESPACE}"><numFmts count="${2 + codes.length}">` +
    '<numFmt numFmtId="164" formatCode="yyyy\\-mm\\-dd"/>' +
    '<numFmt numFmtId="165" formatCode="yyyy\\-mm\\-dd\\ hh:mm:ss"/>' +
    codes
      .map((code, index) => `<numFmt numFmtId="${166 + index}" formatCode="${escaped(code)}"/>`)
      .join('') +
    '</numFmts>' +
    `<fonts count="2"><font>${font}</font><font><b/>${font}</font></fonts>` +
    '<fills count="2"><fill><patternFill patternType="none"/></fill>' +
    '<fill><patternFill patternType="gray125"/></fill></fills>' +
    '<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>' +
    `<cellStyleXfs count="1">${format(0, 0, '')}</cellStyleXfs><cellXfs count="${STYLES.firstOwn + codes.length}">` +
    format(0, 0, ' xfId="0"') +
    format(164, 0, ' xfId="0" applyNumberFormat="1"') +
    format(165, 0, ' xfId="0" applyNumberFormat="1"') +
    format(0, 1, ' xfId="0" applyFont="1"') +
    codes.map((_, index) => format(166 + index, 0, ' xfId="0" applyNumberFormat="1"')).join('') +
    '</cellXfs><cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/>' +
    '</cellStyles></styleSheet>'
  )
}
