import { patternProblem, quoteText } from '../../formula/index.ts'
import { OctopusError } from '../../runtime/errors.ts'

/** A regular expression as a part of a formula. */
export function checkedPattern(source: string, matchCase = false): string {
  const problem = patternProblem(source)
  if (problem) throw new OctopusError('argument', problem)
  return quoteText(matchCase ? source : `(?i)${source}`)
}
