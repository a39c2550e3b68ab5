import { OctopusError } from '../../runtime/errors.ts'

/** Other spellings of a name that `Intl` knows by an older one would not be found by other programs. */
const WELL_CASED = /^[A-Z][a-z]+(\/[A-Z][a-z]+(_[A-Z][a-z]+)*)+$/

/** Whether the zone's clock can differ from UTC. Dates without a zone are treated as UTC. */
export function isLocal(zone: string | undefined): zone is string {
  return zone !== undefined && zone !== 'UTC'
}

/**
 * The name as the IANA database spells it, if it has one. Abbreviations are refused: `Intl` takes
 * BST for Bangladesh, and EST for a zone without summer time.
 */
export function zoneName(name: string): string | undefined {
  if (!/^(utc|gmt|[a-z]+(\/[\w+-]+)+)$/i.test(name)) return undefined
  try {
    const known = new Intl.DateTimeFormat('en-US', { timeZone: name }).resolvedOptions().timeZone
    if (/^(Etc\/)?(UTC|GMT)$/.test(known)) return 'UTC'
    return known.toLowerCase() !== name.toLowerCase() && WELL_CASED.test(name) ? name : known
  } catch {
    return undefined
  }
}

export function zoneProblem(name: string): string | undefined {
  if (zoneName(name)) return undefined
  return `There is no time zone ${JSON.stringify(name)}. Name a region and a city, such as America/New_York, or UTC.`
}

export function requireZone(name: string): string {
  const known = zoneName(name)
  if (known) return known
  throw new OctopusError('argument', zoneProblem(name)!)
}
