import { checkKind } from '../features/check/check-kind.tsx'
import { compareKind } from '../features/compare/compare-kind.tsx'
import { addColumnKind } from '../features/editors/columns/add-column-kind.tsx'
import { binKind } from '../features/editors/columns/bin-kind.tsx'
import { cumulativeSumKind } from '../features/editors/columns/cumulative-sum-kind.tsx'
import { dropColumnsKind } from '../features/editors/columns/drop-columns-kind.tsx'
import { encodeKind } from '../features/editors/columns/encode-kind.tsx'
import { keepColumnsKind } from '../features/editors/columns/keep-columns-kind.tsx'
import { renameKind } from '../features/editors/columns/rename-kind.tsx'
import { splitKind } from '../features/editors/columns/split-kind.tsx'
import { mergeValuesKind } from '../features/editors/merge/merge-values-kind.tsx'
import { splitRowsKind } from '../features/editors/reshape/split-rows-kind.tsx'
import { transposeKind } from '../features/editors/reshape/transpose-kind.tsx'
import { unpackJsonKind } from '../features/editors/reshape/unpack-json-kind.tsx'
import { unpivotKind } from '../features/editors/reshape/unpivot-kind.tsx'
import { dropMissingKind } from '../features/editors/rows/drop-missing-kind.tsx'
import { dropOutliersKind } from '../features/editors/rows/drop-outliers-kind.tsx'
import { removeDuplicatesKind } from '../features/editors/rows/remove-duplicates-kind.tsx'
import { sampleKind } from '../features/editors/rows/sample-kind.tsx'
import { showDuplicatesKind } from '../features/editors/rows/show-duplicates-kind.tsx'
import { sortKind } from '../features/editors/rows/sort-kind.tsx'
import { appendKind } from '../features/editors/tables/append-kind.tsx'
import { joinKind } from '../features/editors/tables/join-kind.tsx'
import { changeTypeKind } from '../features/editors/values/change-type-kind.tsx'
import { clipKind } from '../features/editors/values/clip-kind.tsx'
import { editCellsKind } from '../features/edit/edit-cells-kind.tsx'
import { editCellKind } from '../features/editors/values/edit-cell-kind.tsx'
import { fillMissingKind } from '../features/editors/values/fill-missing-kind.tsx'
import { normalizeKind } from '../features/editors/values/normalize-kind.tsx'
import { replaceKind } from '../features/editors/values/replace-kind.tsx'
import { setZoneKind } from '../features/editors/values/set-zone-kind.tsx'
import { topRowsKind } from '../features/editors/windows/top-rows-kind.tsx'
import { windowKind } from '../features/editors/windows/window-kind.tsx'
import { filterKind } from '../features/filter/filter-kind.tsx'
import { groupKind } from '../features/group-by/group-kind.tsx'
import { pivotKind } from '../features/group-by/pivot-kind.tsx'
import type { StepKinds } from '../forms/step-kind.ts'

/** Every kind of step, in the order of the gallery and the menus. */
export const STEP_KINDS: StepKinds = {
  filter: filterKind,
  sort: sortKind,
  dropMissing: dropMissingKind,
  window: windowKind,
  topRows: topRowsKind,
  showDuplicates: showDuplicatesKind,
  removeDuplicates: removeDuplicatesKind,
  dropOutliers: dropOutliersKind,
  sample: sampleKind,
  check: checkKind,
  addColumn: addColumnKind,
  rename: renameKind,
  dropColumns: dropColumnsKind,
  keepColumns: keepColumnsKind,
  split: splitKind,
  bin: binKind,
  encode: encodeKind,
  cumulativeSum: cumulativeSumKind,
  changeType: changeTypeKind,
  setZone: setZoneKind,
  fillMissing: fillMissingKind,
  replace: replaceKind,
  mergeValues: mergeValuesKind,
  editCell: editCellKind,
  editCells: editCellsKind,
  normalize: normalizeKind,
  clip: clipKind,
  join: joinKind,
  append: appendKind,
  compare: compareKind,
  group: groupKind,
  pivot: pivotKind,
  unpivot: unpivotKind,
  transpose: transposeKind,
  splitRows: splitRowsKind,
  unpackJson: unpackJsonKind,
}
