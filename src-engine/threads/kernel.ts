/**
 * Work that splits into numbered morsels, which any thread may claim.
 *
 * `open` runs once on each thread that takes part, with that thread's copy of the input (shared
 * buffers are not copied). It returns the function that does one morsel and whose result is sent
 * back to the caller. A thread claims morsels in rising order.
 */
export interface Kernel<Input, Result> {
  /** Finds the kernel again in a worker; unique among the kernels that one script serves. */
  readonly name: string
  readonly open: (input: Input) => (morsel: number) => Result
}

export function defineKernel<Input, Result = void>(
  name: string,
  open: Kernel<Input, Result>['open'],
): Kernel<Input, Result> {
  return { name, open }
}
