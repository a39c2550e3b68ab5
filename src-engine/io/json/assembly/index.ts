// The JSON reader's inner loops. scanner.ts describes them to JavaScript.
export { setInput } from './memory'
export {
  endsEscaped,
  flips,
  insideDepth,
  insideLowest,
  outline,
  outsideDepth,
  outsideLowest,
} from './outline'
export { begin, decide, learn } from './keys'
export { deferredCount, follow, slotCount } from './follow'
export { joinCells } from './join-cells'
export { BOUNDS, DEFERRED, FIELDS, NUMBERS, PLACES } from './memory'
export { setUnwraps } from './wrappers'
