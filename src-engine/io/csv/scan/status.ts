// Why `tokenize` stopped. Also compiled as AssemblyScript.
export const FINE = 0
export const NEEDS_BYTES = 1
export const NEEDS_CAPACITY = 2
export const UNCLOSED_QUOTE = 3
