import {
  AFTER,
  KEEP_MARKS,
  SHIFTS,
  SIGNS,
  SPELLINGS,
  type CodeRange,
} from '../../../../kernels/sort/natural-letters.ts'
import { sqlText } from '../../quote.ts'

export function naturalKeysSql(values: readonly string[]): string {
  const shifts = SHIFTS.map(
    ({ range: [first, last], to }) =>
      `WHEN unicode(c) BETWEEN ${first} AND ${last} THEN chr(unicode(c) - ${first - to})`,
  )
  const spellings = Object.entries(SPELLINGS).map(([letter, spelling]) => {
    const [base, ...afters] = spelling.split(AFTER)
    const after = afters.length > 0 ? ` || repeat(chr(1114111), ${afters.length})` : ''
    return `WHEN ${sqlText(letter)} THEN ${sqlText(base)}${after}`
  })
  const lines = Array.from({ length: Math.ceil(spellings.length / 4) }, (_, line) =>
    spellings.slice(4 * line, 4 * line + 4).join(' '),
  )
  return `list_transform([${values.join(', ')}], lambda t:
    -- Natural order: drop case and accents, put signs first, and pad each number's length.
    if(t IS NULL, NULL, coalesce(lower(nfc_normalize(replace(t, chr(0), chr(1))))
    .regexp_extract_all('[[:ascii:]]+|.')
    .list_transform(lambda c: if(regexp_matches(c, '${classOf(KEEP_MARKS)}'), c, strip_accents(c)))
    .list_transform(lambda c: CASE WHEN strlen(c) = length(c) THEN c
      ${shifts.join('\n      ')}
      ELSE CASE c
        ${lines.join('\n        ')}
      ELSE c END END)
    .list_aggregate('string_agg', '')
    .regexp_replace('${classOf(SIGNS)}', '!\\0', 'g')
    .regexp_extract_all('[0-9]+|[^0-9]+')
    .list_transform(lambda p: if(unicode(p) BETWEEN 48 AND 57,
      printf('0%010d', length(ltrim(p, '0'))) || ltrim(p, '0'), p))
    .list_aggregate('string_agg', ''), '')))`
}

function classOf(ranges: readonly CodeRange[]): string {
  const escaped = (point: number): string => `\\x{${point.toString(16)}}`
  return `[${ranges.map((range) => [...new Set(range)].map(escaped).join('-')).join('')}]`
}
