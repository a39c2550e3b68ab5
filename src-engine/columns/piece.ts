import type { Codes, NumericStorage } from './vector.ts'

/** A run of one column's values, built by one thread. `assembleVectors` joins pieces up. */
export type Piece = MissingPiece | NumberPiece | PlainTextPiece | CodedTextPiece

export interface MissingPiece {
  readonly form: 'missing'
  readonly length: number
}

/** In a packed piece, codes 1 and `size - 1` are the least and greatest value. */
export type NumberPiece = NumericStorage & { readonly length: number }

/** Texts laid end to end. `ends[i]` is where text `i` ends, or `~end` if it is missing. */
export interface TextBlock {
  readonly bytes: Uint8Array
  readonly ends: Int32Array
}

export interface PlainTextPiece {
  readonly form: 'plain-text'
  readonly length: number
  readonly blocks: readonly TextBlock[]
}

export interface CodedTextPiece {
  readonly form: 'coded-text'
  readonly length: number
  readonly codes: Codes
  /** The texts of codes 1, 2, ... Pieces of one packer share this list, which only grows. */
  readonly dictionary: readonly TextBlock[]
}

export function missingPiece(length: number): MissingPiece {
  return { form: 'missing', length }
}
