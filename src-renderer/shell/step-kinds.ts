import { addColumnKind } from '../features/editors/columns/add-column-kind.tsx'
import { binKind } from '../features/editors/columns/bin-kind.tsx'
import { dropColumnsKind, keepColumnsKind } from '../features/editors/columns/drop-columns-kind.tsx'
import { cumulativeSumKind } from '../features/editors/columns/cumulative-sum-kind.tsx'
import { encodeKind } from '../features/editors/columns/encode-kind.tsx'
import { renameKind } from '../features/editors/columns/rename-kind.tsx'
import { splitKind } from '../features/editors/columns/split-kind.tsx'
import { appendKind } from '../features/editors/tables/append-kind.tsx'
import { joinKind } from '../features/editors/tables/join-kind.tsx'
import { pivotKind } from '../features/group-by/pivot-kind.tsx'
import { dropMissingKind } from '../features/editors/rows/drop-missing-kind.tsx'
import { dropOutliersKind } from '../features/editors/rows/drop-outliers-kind.tsx'
import { removeDuplicatesKind } from '../features/editors/rows/remove-duplicates-kind.tsx'
import { sampleKind } from '../features/editors/rows/sample-kind.tsx'
import { sortKind } from '../features/editors/rows/sort-kind.tsx'
import { changeTypeKind } from '../features/editors/values/change-type-kind.tsx'
import { clipKind } from '../features/editors/values/clip-kind.tsx'
import { editCellKind } from '../features/editors/values/edit-cell-kind.tsx'
import { fillMissingKind } from '../features/editors/values/fill-missing-kind.tsx'
import { normalizeKind } from '../features/editors/values/normalize-kind.tsx'
import { replaceKind } from '../features/editors/values/replace-kind.tsx'
import { setZoneKind } from '../features/editors/values/set-zone-kind.tsx'
import { filterKind } from '../features/filter/filter-kind.tsx'
import { groupKind } from '../features/group-by/group-kind.tsx'
import type { Step, StepOf } from '../host/protocol.ts'
import type { StepKind } from '../forms/step-kind.ts'

const STEP_KINDS: { readonly [Kind in Step['kind']]: StepKind<StepOf<Kind>> } = {
  filter: filterKind,
  sort: sortKind,
  dropMissing: dropMissingKind,
  removeDuplicates: removeDuplicatesKind,
  dropOutliers: dropOutliersKind,
  sample: sampleKind,
  addColumn: addColumnKind,
  rename: renameKind,
  dropColumns: dropColumnsKind,
  keepColumns: keepColumnsKind,
  split: splitKind,
  bin: binKind,
  encode: encodeKind,
  cumulativeSum: cumulativeSumKind,
  changeType: changeTypeKind,
  fillMissing: fillMissingKind,
  replace: replaceKind,
  editCell: editCellKind,
  normalize: normalizeKind,
  clip: clipKind,
  setZone: setZoneKind,
  group: groupKind,
  pivot: pivotKind,
  append: appendKind,
  join: joinKind,
}

export function kindOf({ kind }: Pick<Step, 'kind'>): StepKind<Step> {
  return STEP_KINDS[kind] as StepKind<Step>
}
