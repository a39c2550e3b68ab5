import { addColumnKind } from '../editors/columns/add-column-kind.tsx'
import { binKind } from '../editors/columns/bin-kind.tsx'
import { dropColumnsKind, keepColumnsKind } from '../editors/columns/choose-kinds.tsx'
import { cumulativeSumKind } from '../editors/columns/cumulative-sum-kind.tsx'
import { encodeKind } from '../editors/columns/encode-kind.tsx'
import { renameKind } from '../editors/columns/rename-kind.tsx'
import { splitKind } from '../editors/columns/split-kind.tsx'
import { appendKind } from '../editors/combine/append-kind.tsx'
import { joinKind } from '../editors/combine/join-kind.tsx'
import { pivotKind } from '../editors/combine/pivot-kind.tsx'
import { dropMissingKind } from '../editors/rows/drop-missing-kind.tsx'
import { dropOutliersKind } from '../editors/rows/drop-outliers-kind.tsx'
import { removeDuplicatesKind } from '../editors/rows/remove-duplicates-kind.tsx'
import { sampleKind } from '../editors/rows/sample-kind.tsx'
import { sortKind } from '../editors/rows/sort-kind.tsx'
import { changeTypeKind } from '../editors/values/change-type-kind.tsx'
import { clipKind } from '../editors/values/clip-kind.tsx'
import { editCellKind } from '../editors/values/edit-cell-kind.tsx'
import { fillMissingKind } from '../editors/values/fill-missing-kind.tsx'
import { normalizeKind } from '../editors/values/normalize-kind.tsx'
import { replaceKind } from '../editors/values/replace-kind.tsx'
import { setZoneKind } from '../editors/values/set-zone-kind.tsx'
import { filterKind } from '../filter/filter-kind.tsx'
import { groupKind } from '../group-by/group-kind.tsx'
import type { Step, StepOf } from '../host/protocol.ts'
import type { StepKind } from './step-kind.ts'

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
