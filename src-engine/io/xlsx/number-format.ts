/** What a cell's format makes of its number. A count is the width that zeros pad it to. */
export type NumberFormat = 'number' | 'date' | 'time' | number

/** The formats that a workbook need not define. Those from 27 are East Asian and Thai. */
const BUILT_IN: readonly [first: number, last: number, format: NumberFormat][] = [
  [14, 17, 'date'],
  [18, 21, 'time'],
  [22, 22, 'date'],
  [27, 31, 'date'],
  [32, 35, 'time'],
  [36, 36, 'date'],
  [45, 47, 'time'],
  [50, 58, 'date'],
  [71, 74, 'date'],
  [75, 76, 'time'],
  [77, 77, 'date'],
  [78, 80, 'time'],
  [81, 81, 'date'],
]

/** Quoted text, a character that is escaped, repeated or measured, and colours or locales. */
const DECORATION = /"[^"]*"|[\\_*].|\[(?![hms]+\])[^[\]]*\]|general/gi

export function builtInFormat(id: number): NumberFormat {
  return BUILT_IN.find(([first, last]) => id >= first && id <= last)?.[2] ?? 'number'
}

export function formatOfCode(code: string): NumberFormat {
  if (/^0{2,30}$/.test(code)) return code.length
  const [positive] = code.replace(DECORATION, '').split(';')
  if (/[yd]/i.test(positive)) return 'date'
  if (/[hs]|\[m/i.test(positive)) return 'time'
  return /m/i.test(positive) ? 'date' : 'number'
}
