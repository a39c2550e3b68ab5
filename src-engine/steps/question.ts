import type { Table } from '../columns/table.ts'
import type { Execution } from '../runtime/execution.ts'
import type { Operation } from './operation.ts'

/** What a step must know of its rows before it can be planned. */
export interface Question<Answer = unknown> {
  /** By default it is about the step's input. */
  readonly about?: 'other'
  /** They cut the table down to what matters, and may run wherever the rows are. */
  readonly operations: readonly Operation[]
  read(result: Table, execution: Execution): Answer
}

/** Work that hands out its questions one at a time, and goes on when it is given the answer. */
export type Asking<Result> = Generator<Question, Result, unknown>

export function* ask<Answer>(question: Question<Answer>): Asking<Answer> {
  return (yield question) as Answer
}

export function answered<Result>(
  asking: Asking<Result>,
  answer: (question: Question) => unknown,
): Result {
  let next = asking.next()
  while (!next.done) next = asking.next(answer(next.value))
  return next.value
}
