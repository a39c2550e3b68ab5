// A value of any of Trino's types as text, the way the Parquet reader spells it.
import { sqlText } from '../../steps/sql/quote.ts'
import type { Signature } from './query.ts'

export const NUMBER_TYPES = new Set(
  'tinyint smallint integer bigint real double decimal'.split(' '),
)

export interface Member {
  readonly name: string
  readonly type: Signature
}

/** The members of a row. One without a name goes by its place. */
export function membersOf({ arguments: members }: Signature): Member[] {
  return members.map(({ value }, index) => {
    const { fieldName, typeSignature } = value as {
      fieldName?: { name: string }
      typeSignature: Signature
    }
    return { name: fieldName?.name ?? String(index + 1), type: typeSignature }
  })
}

/** An instant as a time in UTC, with all its digits. */
export function inUtc(value: string, { rawType }: Signature): string {
  return rawType === 'timestamp' ? value : `CAST(at_timezone(${value}, 'UTC') AS TIMESTAMP(12))`
}

export function textSql(value: string, type: Signature, depth = 0): string {
  const plain = `CAST(${value} AS VARCHAR)`
  switch (type.rawType) {
    case 'varchar':
      return value
    case 'char':
      return `trim(TRAILING ' ' FROM ${plain})`
    case 'real':
    case 'double':
      return `spell_number(CAST(${value} AS DOUBLE))`
    case 'timestamp':
    case 'timestamp with time zone': {
      const full = `CAST(CAST(${inUtc(value, type)} AS TIMESTAMP(12)) AS VARCHAR)`
      return String.raw`(regexp_replace(replace(${full}, ' ', 'T'), '\.?(000)+\z', '') || 'Z')`
    }
    case 'time':
      return String.raw`regexp_replace(CAST(CAST(${value} AS TIME(12)) AS VARCHAR), '\.?(000)+\z', '')`
    case 'varbinary':
      return `IF(to_utf8(from_utf8(${value})) = ${value}, from_utf8(${value}), '0x' || lower(to_hex(${value})))`
    case 'json':
      return `json_format(${value})`
    case 'Geometry':
      return `ST_AsText(${value})`
    case 'array':
    case 'map':
    case 'row':
      return `IF(${value} IS NOT NULL, ${nestedSql(value, type, depth)})`
    default:
      return plain
  }
}

/** `depth` keeps the names of lambdas apart. */
function nestedSql(value: string, type: Signature, depth: number): string {
  const [first, second] = type.arguments.map((argument) => argument.value as Signature)
  const item = `item_${depth}`
  const joined = (list: string, each: string): string =>
    `array_join(transform(${list}, ${item} -> ${each}), ',')`
  if (type.rawType === 'array') return `'[' || ${joined(value, jsonSql(item, first, depth))} || ']'`
  if (type.rawType === 'map') {
    const key = quoted(textSql(`${item}[1]`, first, depth + 1))
    const entry = `${key} || ':' || ${jsonSql(`${item}[2]`, second, depth)}`
    return `'{' || ${joined(`map_entries(${value})`, entry)} || '}'`
  }
  const members = membersOf(type).map(
    (member, index) =>
      `${sqlText(`${JSON.stringify(member.name)}:`)} || ${jsonSql(`${value}[${index + 1}]`, member.type, depth)}`,
  )
  return `'{' || ${members.join(" || ',' || ")} || '}'`
}

function jsonSql(value: string, type: Signature, depth: number): string {
  const text = textSql(value, type, depth + 1)
  const isJson = ['boolean', 'json', 'array', 'map', 'row'].includes(type.rawType)
  const json = NUMBER_TYPES.has(type.rawType)
    ? `replace(nullif(${text}, 'NaN'), 'Infinity', '1e999')`
    : isJson
      ? text
      : quoted(text)
  return `coalesce(${json}, 'null')`
}

function quoted(text: string): string {
  return `json_format(CAST(${text} AS JSON))`
}
