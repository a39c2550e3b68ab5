// Every kernel that runs on the pool, but for those that load a file: see pool-worker.ts.
import { computeKernel } from './formula/run/compute-kernel.ts'
import { listSelectedKernel, selectKernel } from './formula/run/filter-kernels.ts'
import { storeNumbersKernel, surveyNumbersKernel } from './formula/run/number-kernels.ts'
import { sketchKernel } from './formula/run/sketches.ts'
import { encodeArrowKernel } from './io/arrow/encode-column.ts'
import { parseCellsKernel } from './io/json/in-cells/parse-cells.ts'
import { writeChunksKernel } from './io/parquet/write-chunk.ts'
import { gatherRowsKernel } from './io/print/gather-rows.ts'
import { measureKernel, printKernel } from './io/print/print-kernel.ts'
import { repackTextKernel } from './kernels/compact.ts'
import { markChangesKernel } from './kernels/compare/mark-changes.ts'
import {
  enterNewerKernel,
  findPartnersKernel,
  surveySlotsKernel,
} from './kernels/compare/pair-keys.ts'
import { copyKernel } from './kernels/copy.ts'
import { markOutsideKernel } from './kernels/drop-outliers.ts'
import { clusterKernel } from './kernels/group/cluster-kernel.ts'
import { groupSumsKernel } from './kernels/group/group-sums.ts'
import { findFirstsKernel } from './kernels/group/hash-groups.ts'
import { matchBucketKernel, spreadKeysKernel } from './kernels/group/match-records.ts'
import { numberGroupsKernel } from './kernels/group/number-groups.ts'
import { markRepeatsKernel } from './kernels/group/repeated-rows.ts'
import { spreadKernel } from './kernels/group/spread-kernel.ts'
import { slotIdsKernel, tallyKernel } from './kernels/group/tally-kernels.ts'
import { mergeTalliesKernel } from './kernels/group/tally-results.ts'
import { keepMatchedKernel } from './kernels/join/keep-matched.ts'
import { findKeysKernel } from './kernels/join/match-keys.ts'
import { countMatchesKernel, markIdsKernel, pairRowsKernel } from './kernels/join/pair-rows.ts'
import { mapNumbersKernel } from './kernels/map-numbers.ts'
import { mergeValuesKernel } from './kernels/merge/merge-values.ts'
import { spellingKeysKernel } from './kernels/merge/spelling-keys.ts'
import { missingKernel } from './kernels/missing.ts'
import { countBucketsKernel, scatterKernel } from './kernels/partition.ts'
import { countPiecesKernel, listPiecesKernel } from './kernels/reshape/rows-of-pieces.ts'
import { splitTextKernel } from './kernels/reshape/split-text.ts'
import { unpivotKernel } from './kernels/reshape/unpivot.ts'
import { findCheckKernel } from './kernels/row-checks.ts'
import { countMarksKernel, listMarksKernel } from './kernels/select-rows.ts'
import { findExponentsKernel } from './kernels/sort/float-words.ts'
import { naturalKeysKernel } from './kernels/sort/natural-keys-kernel.ts'
import { sortRangesKernel } from './kernels/sort/sort-ranges.ts'
import { fillWordsKernel, startStretchesKernel } from './kernels/sort/sort.ts'
import { surveyKernel } from './kernels/statistics/histogram-span.ts'
import { countBarsKernel } from './kernels/statistics/histogram.ts'
import { powerSumsKernel } from './kernels/statistics/moments.ts'
import { pairwiseKernel } from './kernels/statistics/pairwise.ts'
import { codeTotalsKernel, totalsKernel } from './kernels/statistics/totals.ts'
import { composeKernel } from './kernels/take.ts'
import {
  fillHeapsKernel,
  markContendersKernel,
  mergeHeapsKernel,
} from './kernels/window/contenders.ts'
import { fillSlotsKernel, huddleKernel, placeRowsKernel } from './kernels/window/huddle.ts'
import { findDisorderKernel } from './kernels/window/neighbours.ts'
import { findTiesKernel, writeRanksKernel } from './kernels/window/ranks.ts'
import { shiftKernel } from './kernels/window/shift.ts'
import { movingSumKernel, runningSumKernel, sumTailsKernel } from './kernels/window/sums.ts'
import { markLeadersKernel } from './kernels/window/top-rows.ts'
import { countCellsKernel } from './queries/chart/count-cells.ts'
import { countTextKernel } from './queries/count-matches.ts'
import { findKernel } from './queries/find-next.ts'
import { countEqualKernel } from './queries/profile/top-values.ts'
import { countRowsKernel } from './sources/combine/count-rows.ts'
import { readBatchesKernel } from './sources/combine/read-batches-kernel.ts'
import type { Kernel } from './threads/kernel.ts'

export const KERNELS: readonly Kernel<never, unknown>[] = [
  fillWordsKernel,
  startStretchesKernel,
  findExponentsKernel,
  naturalKeysKernel,
  sortRangesKernel,
  spreadKernel,
  countRowsKernel,
  readBatchesKernel,
  spreadKeysKernel,
  matchBucketKernel,
  findFirstsKernel,
  numberGroupsKernel,
  clusterKernel,
  groupSumsKernel,
  mergeTalliesKernel,
  slotIdsKernel,
  tallyKernel,
  countBucketsKernel,
  scatterKernel,
  writeChunksKernel,
  encodeArrowKernel,
  measureKernel,
  printKernel,
  gatherRowsKernel,
  composeKernel,
  findCheckKernel,
  findKernel,
  countCellsKernel,
  countTextKernel,
  copyKernel,
  computeKernel,
  surveyNumbersKernel,
  storeNumbersKernel,
  selectKernel,
  sketchKernel,
  listSelectedKernel,
  repackTextKernel,
  findKeysKernel,
  keepMatchedKernel,
  countMatchesKernel,
  markIdsKernel,
  pairRowsKernel,
  enterNewerKernel,
  findPartnersKernel,
  surveySlotsKernel,
  markChangesKernel,
  mapNumbersKernel,
  mergeValuesKernel,
  spellingKeysKernel,
  countPiecesKernel,
  listPiecesKernel,
  splitTextKernel,
  parseCellsKernel,
  unpivotKernel,
  missingKernel,
  markOutsideKernel,
  markRepeatsKernel,
  fillSlotsKernel,
  placeRowsKernel,
  huddleKernel,
  findDisorderKernel,
  findTiesKernel,
  writeRanksKernel,
  shiftKernel,
  sumTailsKernel,
  runningSumKernel,
  movingSumKernel,
  fillHeapsKernel,
  mergeHeapsKernel,
  markContendersKernel,
  markLeadersKernel,
  countBarsKernel,
  surveyKernel,
  countEqualKernel,
  powerSumsKernel,
  pairwiseKernel,
  totalsKernel,
  codeTotalsKernel,
  countMarksKernel,
  listMarksKernel,
]
