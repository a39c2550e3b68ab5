/**
 * What a name says of a file that was found and not chosen. `clutter` is passed over in silence and
 * `other` with a warning. A `doubtful` file is taken if it has a column of the tables beside it.
 */
export type Role = 'table' | 'doubtful' | 'other' | 'clutter'

const TABLE =
  /\.(csv|tsv|tab|psv|json|jsonl|ndjson|xlsx|xlsm|parquet|pq|arrow|feather|ipc)(\.gz)?$/i
const OTHER =
  /\.(pdf|docx?|pptx?|odt|rtf|md|html?|xml|png|jpe?g|gif|svg|webp|py|r|js|ts|sh|bat|sql|ipynb|ya?ml|toml|ini|exe|dll|bak|md5|sha\d*)$/i
const HIDDEN = /^(\.|~\$|__MACOSX$)|~$|^#.*#$/
const CLUTTER = /\.(octopus|lock|lck|crc|tmp|swp)$|^(thumbs\.db|desktop\.ini|Icon\r)$/i
/** Notes for people, and the marks that Spark and Hadoop leave, such as `_SUCCESS`. */
const NOTE = /^(read[ _-]?me|licen[cs]e|copying|changelog)([^a-z]|$)|^_[a-z][^.]*$/i
const UNFINISHED = /\.(part|partial|crdownload|download)$/i

export function isHidden(name: string): boolean {
  return HIDDEN.test(name)
}

export function isZipName(name: string): boolean {
  return /\.zip$/i.test(name)
}

export function roleOfFile(name: string): Role {
  if (isHidden(name) || CLUTTER.test(name)) return 'clutter'
  if (TABLE.test(name) || isZipName(name)) return 'table'
  if (NOTE.test(name)) return 'clutter'
  return OTHER.test(name) || UNFINISHED.test(name) ? 'other' : 'doubtful'
}

/** Folders such as `_temporary` and `_delta_log` hold files that look like data and are not. */
export function isWorkFolder(name: string): boolean {
  return /^(_temporary|_delta_log|_spark_metadata|node_modules)$/.test(name)
}
