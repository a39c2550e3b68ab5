// The CSV reader's inner loops. JavaScript owns the memory and passes addresses: see scan/heap.ts.
export { setDialect } from './dialect'
export { notes, resetNotes } from './notes'
export { line, next, status, tokenize, usedWidth, widestRow } from './tokenize'
export { cutLines, setCutting } from './cut-lines'
export { takeRounded } from './long-decimal'
export { gatherTexts } from './cells'
export { oddCount, readBooleans, readDates, readNumbers } from './values'
export { encode } from '../../../columns/assembly/pack'
