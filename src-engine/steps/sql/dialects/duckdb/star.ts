import type { ColumnEdits } from '../../dialect.ts'

export function starSql({ dropped = [], replaced = [], renamed = [] }: ColumnEdits): string {
  const clause = (word: string, items: readonly string[], separator = ', '): string =>
    items.length > 0 ? ` ${word} (${items.join(separator)})` : ''
  const values = replaced.map(([column, sql]) => `${sql} AS ${column}`)
  const aliases = renamed.map(([column, to]) => `${column} AS ${to}`)
  return `*${clause('EXCLUDE', dropped)}${clause('REPLACE', values, ',\n    ')}${clause('RENAME', aliases)}`
}
