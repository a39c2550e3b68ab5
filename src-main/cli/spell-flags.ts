import type { ReadOverrides } from '../../src-engine/io/read-options.ts'

/** The flags that give these overrides, as one would type them in a shell. */
export function spellFlags(overrides: ReadOverrides): string {
  return Object.entries(overrides).flatMap(flagsFor).join(' ')
}

function flagsFor([key, value]: [string, unknown]): string[] {
  const name = key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)
  if (typeof value === 'boolean') return [value ? `--${name}` : `--no-${name}`]
  if (key === 'missing') return (value as string[]).map((word) => `--missing ${quoted(word)}`)
  const isMap = typeof value === 'object' && value !== null && !Array.isArray(value)
  const text = isMap ? Object.entries(value).map((pair) => pair.join('=')) : value
  return [`--${name} ${text === '\t' ? 'tab' : quoted(String(text))}`]
}

function quoted(text: string): string {
  return /^[\w.,=:/-]+$/.test(text) ? text : `'${text.replaceAll("'", String.raw`'\''`)}'`
}
