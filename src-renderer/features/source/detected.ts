import { countOf } from '../../format/quantity.ts'
import type { Detected } from '../../host/protocol.ts'

export const INPUT_LABELS: Readonly<Record<Detected['type'], string>> = {
  csv: 'Delimited text',
  json: 'JSON',
  xlsx: 'Excel workbook',
  parquet: 'Parquet',
  arrow: 'Arrow IPC',
}

export const DELIMITER_LABELS: Readonly<Record<string, string>> = {
  ',': 'Comma',
  ';': 'Semicolon',
  '\t': 'Tab',
  '|': 'Pipe',
  ' ': 'Space',
  ':': 'Colon',
  '^': 'Caret',
  '~': 'Tilde',
  ', ': 'Comma and space',
}

export const SPLIT_LABELS: Readonly<Record<NonNullable<Detected['split']>, string>> = {
  delimiter: 'Delimited',
  spaces: 'Space-aligned',
  fixed: 'Fixed-width',
  drawn: 'Drawn table',
}

export const ENCODING_LABELS: Readonly<Record<string, string>> = {
  'utf-8': 'UTF-8',
  'utf-16le': 'UTF-16 LE',
  'utf-16be': 'UTF-16 BE',
  'windows-1252': 'Windows-1252 (Western)',
  'windows-1250': 'Windows-1250 (Central European)',
  'windows-1251': 'Windows-1251 (Cyrillic)',
  'windows-1253': 'Windows-1253 (Greek)',
  'windows-1254': 'Windows-1254 (Turkish)',
  'windows-1255': 'Windows-1255 (Hebrew)',
  'windows-1256': 'Windows-1256 (Arabic)',
  'windows-1257': 'Windows-1257 (Baltic)',
  'iso-8859-2': 'ISO-8859-2 (Central European)',
  'iso-8859-15': 'ISO-8859-15 (Western)',
  'koi8-r': 'KOI8-R (Cyrillic)',
  macintosh: 'Mac Roman',
  shift_jis: 'Shift-JIS (Japanese)',
  'euc-jp': 'EUC-JP (Japanese)',
  'euc-kr': 'EUC-KR (Korean)',
  gb18030: 'GB18030 (Simplified Chinese)',
  big5: 'Big5 (Traditional Chinese)',
}

export const LANGUAGE_LABELS: Readonly<Record<NonNullable<Detected['monthLanguage']>, string>> = {
  ar: 'Arabic',
  bg: 'Bulgarian',
  ca: 'Catalan',
  cs: 'Czech',
  da: 'Danish',
  nl: 'Dutch',
  en: 'English',
  fi: 'Finnish',
  fr: 'French',
  de: 'German',
  el: 'Greek',
  he: 'Hebrew',
  hi: 'Hindi',
  hu: 'Hungarian',
  id: 'Indonesian',
  it: 'Italian',
  no: 'Norwegian',
  pl: 'Polish',
  pt: 'Portuguese',
  ro: 'Romanian',
  ru: 'Russian',
  sk: 'Slovak',
  es: 'Spanish',
  sv: 'Swedish',
  tr: 'Turkish',
  uk: 'Ukrainian',
}

/** How the file was read, in one line. What is usual goes without saying. */
export function describeDetected(detected: Detected): string {
  const { type, delimiter, encoding, skipRows } = detected
  return [
    detected.files && countOf(detected.files, 'file'),
    delimiter
      ? `${DELIMITER_LABELS[delimiter] ?? `“${delimiter}”`}-separated`
      : detected.split
        ? SPLIT_LABELS[detected.split]
        : INPUT_LABELS[type],
    detected.compression,
    encoding && (ENCODING_LABELS[encoding.toLowerCase()]?.replace(/ \(.*/, '') ?? encoding),
    detected.sheet && `sheet “${detected.sheet}”`,
    detected.rootPath && `rows from ${detected.rootPath}`,
    detected.header === false && 'no header',
    skipRows && `${countOf(skipRows, 'line')} skipped`,
    detected.tableLines && `table ${detected.table} of ${detected.tableLines.length}`,
    detected.quote === "'" && 'single quotes',
    detected.comment && `${detected.comment} comments`,
    detected.headerRows && `${detected.headerRows} header rows`,
    detected.rowNames && 'row names',
    detected.dropTotals && 'totals row removed',
    detected.dropReportLines && 'report lines skipped',
    ...(detected.spellings ?? []),
    detected.monthLanguage && `${LANGUAGE_LABELS[detected.monthLanguage]} months`,
    detected.decimal === ',' && 'decimal comma',
    detected.dayFirst && 'day first',
  ]
    .filter(Boolean)
    .join(', ')
}
