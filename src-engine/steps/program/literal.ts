export function call(target: string, method: string, ...args: unknown[]): string {
  return `${target}.${method}(${args.map(literal).join(', ')})`
}

/** Plain data as JavaScript. Every text of the user's goes through here. */
export function literal(value: unknown): string {
  if (value instanceof Date) return `new Date(${JSON.stringify(value)})`
  if (Array.isArray(value)) return `[${value.map(literal).join(', ')}]`
  if (typeof value !== 'object' || value === null) return JSON.stringify(value)
  const fields = Object.entries(value).flatMap(([key, field]) => {
    // Written any other way, this key would set the object's prototype.
    const name =
      key === '__proto__' ? `[${literal(key)}]` : /^[a-z_]\w*$/i.test(key) ? key : literal(key)
    return field === undefined ? [] : `${name}: ${literal(field)}`
  })
  return fields.length > 0 ? `{ ${fields.join(', ')} }` : '{}'
}
