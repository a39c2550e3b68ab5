import type { Scalar } from '../expression.ts'
import { number, text, type FunctionDefinition, type Parameter } from './definition.ts'
import { compilePattern, patternProblem, type Pattern } from './pattern.ts'

const patternSetting: Parameter = { ...text('pattern'), setting: patternProblem }

function groupProblem(group: number, [source]: readonly Scalar[]): string | undefined {
  const last = Math.min(9, compilePattern(source as string).groupCount)
  if (Number.isInteger(group) && group >= 0 && group <= last) return undefined
  return `There is no group ${group}. 0 is the whole match, and the last group is ${last}.`
}

function replacementProblem(replacement: string, earlier: readonly Scalar[]): string | undefined {
  for (const [, escaped] of replacement.matchAll(/\\([^]?)/g)) {
    if (escaped === '\\') continue
    if (!/\d/.test(escaped))
      return 'In a replacement, write \\1 for a group and \\\\ for a backslash.'
    const problem = groupProblem(Number(escaped), earlier)
    if (problem) return problem
  }
  return undefined
}

/** Its plain texts, and the numbers of the groups between them. */
export function replacementParts(replacement: string): (string | number)[] {
  return replacement
    .split(/\\([^])/)
    .map((part, at) => (at % 2 === 0 || part === '\\' ? part : Number(part)))
    .filter((part) => part !== '')
}

function replacer(pattern: Pattern, replacement: string): (value: string) => string {
  const parts = replacementParts(replacement)
  return (value) => {
    const find = pattern.finder(value)
    let result = ''
    let copied = 0
    let lastEnd = -1
    for (let from = 0; from <= value.length;) {
      const match = find(from)
      if (!match) break
      const end = match.index + match.groups[0].length
      // As in RE2, an empty match right after another match does not count.
      if (end > lastEnd) {
        result += value.slice(copied, match.index)
        for (const part of parts) result += typeof part === 'string' ? part : match.groups[part]
        copied = lastEnd = end
      }
      from = end > match.index ? end : end + ((value.codePointAt(end) ?? 0) > 0xffff ? 2 : 1)
    }
    return result + value.slice(copied)
  }
}

export const REGEX_FUNCTIONS: readonly FunctionDefinition[] = [
  {
    name: 'regex_match',
    help: 'Whether the regular expression matches anywhere in the text.',
    parameters: [text('text'), patternSetting],
    returns: 'boolean',
    cell: ({ settings }) => {
      const pattern = compilePattern(settings[0] as string)
      return (value: string) => +pattern.test(value)
    },
  },
  {
    name: 'regex_extract',
    help: 'The first match, or one of its groups. Missing if there is no match.',
    parameters: [
      text('text'),
      patternSetting,
      { ...number('group'), setting: groupProblem, fallback: 0 },
    ],
    returns: 'text',
    cell: ({ settings: [source, group] }) => {
      const pattern = compilePattern(source as string)
      return (value: string) => pattern.finder(value)(0)?.groups[group as number] ?? null
    },
  },
  {
    name: 'regex_replace',
    help: 'Replaces every match. In the replacement, \\1 is the first group and \\0 the match.',
    parameters: [
      text('text'),
      patternSetting,
      { ...text('replacement'), setting: replacementProblem },
    ],
    returns: 'text',
    cell: ({ settings: [source, replacement] }) =>
      replacer(compilePattern(source as string), replacement as string),
  },
]
