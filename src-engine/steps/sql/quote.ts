// Names and texts are quoted the same way in every dialect.

export function sqlName(name: string): string {
  return `"${name.replaceAll('"', '""')}"`
}

export function sqlText(text: string): string {
  const quoted = `'${text.replaceAll("'", "''")}'`
  // A zero character would end the statement.
  return text.includes('\0') ? `(${quoted.replaceAll('\0', "' || chr(0) || '")})` : quoted
}
