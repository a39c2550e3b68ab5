import type { FunctionForms } from '../../dialect.ts'
import { sqlText } from '../../quote.ts'
import { each, sameCall } from '../standard.ts'
import { failSql, unless, type Lessons } from './doubts.ts'

/** What JavaScript's `trim` removes. */
export const SPACES = String.raw`U&' \0009\000A\000B\000C\000D\00A0\1680\2000\2001\2002\2003\2004\2005\2006\2007\2008\2009\200A\2028\2029\202F\205F\3000\FEFF'`
const SUBSCRIPTS = 'upper() of Greek with an iota below'

export const TEXT_ROUTINES = {
  at_least_zero: `(x DOUBLE) RETURNS BIGINT RETURN CAST(truncate(least(greatest(x, 0), 1e9)) AS BIGINT)`,
  last_characters: `(t VARCHAR, n BIGINT) RETURNS VARCHAR RETURN substr(t, greatest(length(t) - n, 0) + 1)`,
  upper_case: String.raw`(t VARCHAR) RETURNS VARCHAR
  RETURN IF(regexp_like(t, U&'[\1F80-\1FF3]'), ${failSql(SUBSCRIPTS)}, replace(upper(t), 'ß', 'ẞ'))`,
  replace_part: `(t VARCHAR, part VARCHAR, other VARCHAR) RETURNS VARCHAR RETURNS NULL ON NULL INPUT
  RETURN IF(part = '', t, replace(t, part, other))`,
  piece_of: String.raw`(t VARCHAR, separator VARCHAR, piece BIGINT) RETURNS VARCHAR RETURNS NULL ON NULL INPUT
  RETURN CASE WHEN piece = 0 THEN NULL WHEN separator <> '' THEN element_at(split(t, separator), piece)
    WHEN abs(piece) <= greatest(length(t), 1) THEN substr(t, piece, 1) END`,
  pad_start: `(t VARCHAR, width BIGINT, filler VARCHAR) RETURNS VARCHAR
  RETURN IF(length(t) < width, lpad(t, width, filler), t)`,
}

export function textForms(lessons: Lessons): FunctionForms {
  return {
    ...each('starts_with lower', sameCall),
    upper: unless(lessons, SUBSCRIPTS, ([value]) => `upper_case(${value})`),
    contains: ([value, part]) => `(strpos(${value}, ${part}) > 0)`,
    ends_with: ([value, part]) => `starts_with(reverse(${value}), reverse(${part}))`,
    length: ([value]) => `CAST(length(${value}) AS DOUBLE)`,
    find: ([value, part]) => `CAST(strpos(${value}, ${part}) AS DOUBLE)`,
    trim: ([value]) => `trim(BOTH ${SPACES} FROM ${value})`,
    trim_start: ([value]) => `trim(LEADING ${SPACES} FROM ${value})`,
    trim_end: ([value]) => `trim(TRAILING ${SPACES} FROM ${value})`,
    left: ([value, count]) => `substr(${value}, 1, at_least_zero(${count}))`,
    right: ([value, count]) => `last_characters(${value}, at_least_zero(${count}))`,
    substring: ([value, start, count]) =>
      `substr(${value}, at_least_zero(${start} - 1) + 1, at_least_zero(${count}))`,
    replace: (args) => `replace_part(${args.join(', ')})`,
    split: (args, { settings: [piece] }) => `piece_of(${args.join(', ')}, ${piece})`,
    pad_start: ([value], { settings: [width, filler] }) =>
      `pad_start(${value}, ${width}, ${sqlText(filler as string)})`,
    concat: (args) => `(${args.map((arg) => `coalesce(${arg}, '')`).join(' || ')})`,
  }
}
