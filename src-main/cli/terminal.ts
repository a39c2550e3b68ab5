import type { Warning } from '../../src-engine/io/read-options.ts'
import { spellFlags } from './spell-flags.ts'

/** Quick work shows no bar at all. */
const FIRST_DRAW_MILLISECONDS = 250
const REDRAW_MILLISECONDS = 80
const BAR_CELLS = 30
const CLEAR_LINE = '\r\x1b[K'

/** Text from a file with its control characters spelled out, so that no terminal acts on them. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (character) => {
    const escaped = JSON.stringify(character).slice(1, -1)
    return escaped === character ? `\\u00${character.charCodeAt(0).toString(16)}` : escaped
  })
}

/** Writes to standard error. */
export function report(message: string): void {
  process.stderr.write(`${message.split('\n').map(printable).join('\n')}\n`)
}

export function reportWarnings(warnings: readonly Warning[], file?: string): void {
  for (const { message, line, overrides, action = 'Try' } of warnings) {
    const place = line === undefined || /\blines? \d/i.test(message) ? '' : `line ${line}: `
    const offer = overrides ? ` ${action}: ${spellFlags(overrides)}` : ''
    report(`warning: ${file === undefined ? '' : `${file}: `}${place}${message}${offer}`)
  }
}

/** Writes to standard output, and fails if that does. */
export function print(text: string): Promise<void> {
  return new Promise((resolve, reject) => {
    process.stdout.write(text, (error) => (error ? reject(error) : resolve()))
  })
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`
}

/**
 * Runs `work` under a progress bar, if there is a label and the stream is a terminal, and then
 * clears the line. Work that ends the process calls `clear` first.
 */
export async function withProgress<T>(
  label: string | undefined,
  work: (onProgress: ((share: number) => void) | undefined, clear: () => void) => T | Promise<T>,
  stream: NodeJS.WriteStream = process.stderr,
): Promise<T> {
  let nextDraw = Date.now() + FIRST_DRAW_MILLISECONDS
  let drawn = false
  const clear = (): void => {
    if (drawn) stream.write(CLEAR_LINE)
    drawn = false
  }
  if (!label || !stream.isTTY || process.env.TERM === 'dumb') return work(undefined, clear)
  try {
    return await work((share) => {
      if (Date.now() < nextDraw) return
      nextDraw = Date.now() + REDRAW_MILLISECONDS
      drawn = true
      const bar = '█'.repeat(Math.round(share * BAR_CELLS)).padEnd(BAR_CELLS, '░')
      const line = `${label} ${String(Math.floor(share * 100)).padStart(3)}% ${bar}`
      stream.write(CLEAR_LINE + line.slice(0, (stream.columns || Infinity) - 1))
    }, clear)
  } finally {
    clear()
  }
}
