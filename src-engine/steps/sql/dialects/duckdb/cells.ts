import type { CellForms } from '../../dialect.ts'
import { sqlText } from '../../quote.ts'

/** DuckDB's JSON functions stop at invalid text, and accept a comma before a closing bracket. */
function valid(text: string): string {
  const bare = String.raw`regexp_replace(${text}, '"(?:[^"\\]|\\.)*"', '""', 'g')`
  return String.raw`CASE WHEN json_valid(${text}) AND NOT regexp_matches(${bare}, ',\s*[\]}]') THEN ${text} END`
}

function unlessBlank(text: string): string {
  return String.raw`CASE WHEN NOT regexp_full_match(${text}, '\s*(null)?\s*') THEN ${text} END`
}

/** The member of a JSON value. A pointer would take a key of digits for a place in an array, from 0. */
function memberOf(json: string, key: string, isOutermost: boolean): string {
  const pointer = sqlText(`/${key.replaceAll('~', '~0').replaceAll('/', '~1')}`)
  if (!/^\d+$/.test(key)) return `json_extract(${json}, ${pointer})`
  const place = isOutermost && /^[1-9]/.test(key) ? `'/${Number(key) - 1}'` : `'/none'`
  return `json_extract(${json}, CASE json_type(${json}) WHEN 'ARRAY' THEN ${place} ELSE ${pointer} END)`
}

export const CELL_FORMS: CellForms = {
  pieces(text, separator, trim, skipEmpty) {
    const all = `list_transform(string_split(${text}, ${separator}), lambda _piece: ${trim('_piece')})`
    const kept = skipEmpty
      ? `coalesce(nullif(list_filter(${all}, lambda _piece: _piece != ''), []), [''])`
      : all
    return `CASE WHEN ${text} IS NULL THEN [NULL] ELSE ${kept} END`
  },
  elements: (text) =>
    `CASE WHEN json_type(${valid(text)}) = 'ARRAY'
      THEN coalesce(nullif(json_extract_string(${valid(text)}, '$[*]'), []), [NULL])
      ELSE [${unlessBlank(text)}] END`,
  member(text, keys) {
    const json = keys.reduce((outer, key, depth) => memberOf(outer, key, depth === 0), valid(text))
    // An object with members has columns of its own.
    const leaf = `CASE WHEN json_type(_json) != 'OBJECT' OR _json = '{}' THEN _json ->> '$' END`
    return `list_transform([${json}], lambda _json: ${leaf})[1]`
  },
  stray: (text) =>
    `CASE WHEN json_type(${valid(text)}) IN ('ARRAY', 'OBJECT') THEN NULL ELSE ${unlessBlank(text)} END`,
}
