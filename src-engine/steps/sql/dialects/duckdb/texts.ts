import { PROPER_PIECES, TITLE_PIECES } from '../../../../formula/functions/letter-case.ts'
import type { FunctionForm, FunctionForms } from '../../dialect.ts'
import { sqlText } from '../../quote.ts'
import { each, sameCall } from '../standard.ts'

/** What JavaScript's `trim` removes, for RE2. */
const SPACES = String.raw`[\s\v\p{Z}\x{FEFF}]+`

export const TEXT_FORMS: FunctionForms = {
  ...each('contains starts_with ends_with lower upper replace concat', sameCall),
  length: ([value]) => `length(${value})::DOUBLE`,
  find: ([value, part]) => `instr(${value}, ${part})::DOUBLE`,
  title: capitalized(TITLE_PIECES),
  proper: capitalized(PROPER_PIECES),
  trim: without(`^${SPACES}|${SPACES}$`),
  trim_start: without(`^${SPACES}`),
  trim_end: without(`${SPACES}$`),
  ...each('left right', ([value, count], { name }) => `${name}(${value}, ${atLeastZero(count)})`),
  substring: ([value, start, count]) =>
    `substring(${value}, ${atLeastZero(`(${start} - 1)`)} + 1, ${atLeastZero(count)})`,
  split: ([value, separator], { settings: [piece] }) =>
    `CASE WHEN ${separator} IS NOT NULL THEN string_split(${value}, ${separator})[${piece}] END`,
  pad_start: ([value], { settings: [width, filler] }) =>
    `(repeat(${sqlText(filler as string)}, ${width} - length(${value})) || ${value})`,
  regex_match: ([value], { settings: [pattern] }) =>
    `regexp_matches(${value}, ${sqlText(pattern as string)})`,
  regex_extract([value], { settings: [pattern, group] }) {
    const args = `${value}, ${sqlText(pattern as string)}`
    return `CASE WHEN regexp_matches(${args}) THEN regexp_extract(${args}, ${group}) END`
  },
  regex_replace: ([value], { settings }) =>
    `regexp_replace(${value}, ${(settings as string[]).map(sqlText).join(', ')}, 'g')`,
}

function capitalized({ source }: RegExp): FunctionForm {
  return ([value]) => {
    const pieces = `list_transform(regexp_extract_all(${value}, ${sqlText(source)}), lambda _piece: upper(left(_piece, 1)) || lower(substring(_piece, 2)))`
    return `if(${value} = '', '', array_to_string(${pieces}, ''))`
  }
}

function without(pattern: string): FunctionForm {
  return ([value]) => `regexp_replace(${value}, ${sqlText(pattern)}, '', 'g')`
}

/** A count or place as a whole number. */
function atLeastZero(value: string): string {
  return /^\d{1,9}$/.test(value)
    ? value
    : `CASE WHEN ${value} IS NOT NULL THEN trunc(least(greatest(${value}, 0), 1e9))::INTEGER END`
}
