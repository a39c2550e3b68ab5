import type { Warning } from '../../io/read-options.ts'

/**
 * A warning about text that was put together from files, with each line that it names replaced by
 * the words of `placeOf`.
 */
export function relocated(warning: Warning, placeOf: (line: number) => string): Warning {
  const { line, lines: _, ...rest } = warning
  if (line === undefined) return warning
  const named = new RegExp(
    String.raw`\blines? (${line}(?:, \d+)*)\b(?=(?:[^"]*"(?:[^"\\]|\\.)*")*[^"]*$)`,
  )
  const message = named.test(warning.message)
    ? warning.message.replace(named, (_all, list: string) =>
        list.split(', ').map(Number).map(placeOf).join(', '),
      )
    : `${warning.message} See ${placeOf(line)}.`
  return { ...rest, message }
}

/** Which of the runs that begin at the rising `starts` holds `position`. */
export function runAt(starts: readonly number[], position: number): number {
  const after = starts.findIndex((start) => start > position)
  return Math.max(0, (after < 0 ? starts.length - 1 : after) - 1)
}
