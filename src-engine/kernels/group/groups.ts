/** Groups numbered from 0 in order of first appearance. Missing values form a group like any other. */
export interface Groups {
  /** The group at each position. */
  readonly ids: Int32Array
  readonly count: number
  /** The first position of each group. */
  readonly firsts: Int32Array
}
