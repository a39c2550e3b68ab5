import { readNumbers } from '../../columns/read-batch.ts'
import type { Vector } from '../../columns/vector.ts'
import { inFixedBlocks } from '../../kernels/statistics/blocks.ts'
import { BATCH_ROWS, defineRowKernel, runRows, type Execution } from '../../runtime/execution.ts'

/** Every value is present, and lies from the first edge up to, but without, the last. */
export interface GridAxis {
  readonly vector: Vector
  readonly edges: readonly number[]
}

type Grid = readonly [across: GridAxis, up: GridAxis]

/** The rows in each cell, going up each column of cells in turn. */
export function countCells(grid: Grid, execution: Execution): Int32Array {
  const counts = emptyCells(grid)
  const { length } = grid[0].vector
  for (const part of runRows(countCellsKernel, grid, length, inFixedBlocks(execution))) {
    for (let cell = 0; cell < counts.length; cell++) counts[cell] += part[cell]
  }
  return counts
}

export const countCellsKernel = defineRowKernel('count-cells', (grid: Grid) => {
  const values = new Float64Array(BATCH_ROWS)
  const cells = new Int32Array(BATCH_ROWS)
  const edges = grid.map((axis) => Float64Array.from(axis.edges))
  return (from, to) => {
    const counts = emptyCells(grid)
    for (let at = from; at < to; at += BATCH_ROWS) {
      const size = Math.min(BATCH_ROWS, to - at)
      cells.fill(0)
      for (const [axis, { vector }] of grid.entries()) {
        readNumbers(vector, at, size, values)
        appendBins(cells, edges[axis], values, size)
      }
      for (let i = 0; i < size; i++) counts[cells[i]]++
    }
    return counts
  }
})

function emptyCells([across, up]: Grid): Int32Array {
  return new Int32Array((across.edges.length - 1) * (up.edges.length - 1))
}

/** Makes each value's bin the next digit of its cell's number. Comparisons settle a rounded guess. */
function appendBins(
  cells: Int32Array,
  edges: Float64Array,
  values: Float64Array,
  size: number,
): void {
  const bins = edges.length - 1
  const scale = bins / (edges[bins] - edges[0])
  for (let i = 0; i < size; i++) {
    let bin = ((values[i] - edges[0]) * scale) | 0
    while (values[i] < edges[bin]) bin--
    while (values[i] >= edges[bin + 1]) bin++
    cells[i] = cells[i] * bins + bin
  }
}
