// What a table should be, worked out plainly from values that JSON.parse returned.

const ISO_DATE = /^\d{4}-\d\d-\d\d(T\d\d:\d\d:\d\d(\.\d{3})?Z)?$/

const isObject = (value) => value !== null && typeof value === 'object' && !Array.isArray(value)
const holdsObjects = (value) => Array.isArray(value) && isObject(value.find((x) => x !== null))
const isEmpty = (value) => ['{}', '[]'].includes(JSON.stringify(value))
const idOf = (path) => path.map((key) => `${JSON.stringify(key)}/`).join('')

/** `{ names, types, rows }` for an array of objects. */
export function expectedTable(records) {
  const expanded = []
  for (;;) {
    const { fields, rows } = flatten(records, expanded)
    const inside = expanded.at(-1) ?? ''
    const next = [...fields].find(
      ([id, { arrays }]) => arrays && id.startsWith(inside) && id !== inside,
    )
    if (!next) return tableOf(fields, rows)
    expanded.push(next[0])
  }
}

function flatten(records, expanded) {
  const fields = new Map()

  /** Rows as maps from field id to value. */
  function rowsOf(value, path, isElement) {
    const id = idOf(path)
    if (path.length > 0 && !fields.has(id)) fields.set(id, { name: path.join('_') })
    if (!isElement && holdsObjects(value)) {
      fields.get(id).arrays = true
      if (expanded.includes(id)) return value.flatMap((element) => rowsOf(element, path, true))
    }
    if (!isObject(value) || isEmpty(value)) return [new Map([[id, value]])]
    return Object.entries(value).reduce(
      (rows, [key, member]) => {
        const inner = rowsOf(member, [...path, key], false)
        return rows.flatMap((row) => inner.map((cells) => new Map([...row, ...cells])))
      },
      [new Map()],
    )
  }

  return { fields, rows: records.flatMap((record) => rowsOf(record, [], true)) }
}

function tableOf(fields, rows) {
  const ids = [...fields.keys()]
  const columns = ids
    .map((id) => ({
      id,
      name: fields.get(id).name,
      values: rows.map((row) => row.get(id) ?? null),
    }))
    .filter(
      ({ id, values }) =>
        !ids.some((other) => other !== id && other.startsWith(id)) ||
        values.some((value) => value !== null && !isEmpty(value)),
    )
    .map(({ name, values }) => ({ name, ...expectedColumn(values) }))
  return {
    names: columns.map(({ name }) => name),
    types: columns.map(({ type }) => type),
    rows: rows.map((_, row) => columns.map(({ values }) => values[row])),
  }
}

export function expectedColumn(values) {
  const types = new Set(values.filter((value) => value !== null).map(typeOf))
  const type = types.size === 1 ? [...types][0] : 'text'
  const convert = (value) => {
    if (type === 'date') return Date.parse(value)
    return type !== 'text' || typeof value === 'string' ? value : JSON.stringify(value)
  }
  return { type, values: values.map((value) => (value === null ? null : convert(value))) }
}

function typeOf(value) {
  if (typeof value === 'string') return ISO_DATE.test(value) ? 'date' : 'text'
  if (typeof value === 'boolean') return 'boolean'
  if (typeof value !== 'number') return 'text'
  return Math.abs(value) > 2 ** 53 && /^-?\d+$/.test(JSON.stringify(value)) ? 'text' : 'number'
}
