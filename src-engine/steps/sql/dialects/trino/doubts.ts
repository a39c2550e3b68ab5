// Some forms are exact only for the usual values. They stop the query at any other, and whoever ran
// it can write it again, knowing that this doubt came true.
import { noExactForm, type FunctionForm } from '../../dialect.ts'
import { sqlText } from '../../quote.ts'

/** Starts the message with which such a query fails. The doubt follows. */
export const DOUBT_MARK = 'This query is not exact for '

/** The doubts that came true. */
export type Lessons = ReadonlySet<string>

export function failSql(doubt: string): string {
  return `fail(${sqlText(DOUBT_MARK + doubt)})`
}

export function unless(lessons: Lessons, doubt: string, form: FunctionForm): FunctionForm {
  return lessons.has(doubt) ? () => noExactForm(doubt) : form
}
