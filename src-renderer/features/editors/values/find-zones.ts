import { offsetAt, offsetText, zoneLabel } from '../../../format/zone.ts'

/** Browsers list these zones by the names that their cities once had. */
const RENAMED: Readonly<Record<string, string | undefined>> = {
  'Africa/Asmera': 'Africa/Asmara',
  'America/Godthab': 'America/Nuuk',
  'Asia/Calcutta': 'Asia/Kolkata',
  'Asia/Katmandu': 'Asia/Kathmandu',
  'Asia/Rangoon': 'Asia/Yangon',
  'Asia/Saigon': 'Asia/Ho_Chi_Minh',
  'Atlantic/Faeroe': 'Atlantic/Faroe',
  'Europe/Kiev': 'Europe/Kyiv',
}

/** Zones that come first among equal matches, and other words that people know them by. */
const COMMON: Readonly<Record<string, string | undefined>> = {
  UTC: 'gmt z universal',
  'America/New_York': 'est edt et eastern usa boston washington miami',
  'America/Chicago': 'cst cdt ct central usa dallas houston',
  'America/Denver': 'mst mdt mt mountain usa',
  'America/Los_Angeles': 'pst pdt pt pacific usa california san francisco seattle',
  'America/Sao_Paulo': 'brt brazil rio',
  'Europe/London': 'bst uk britain england',
  'Europe/Berlin': 'cet cest germany',
  'Europe/Paris': 'cet cest france',
  'Asia/Kolkata': 'ist india delhi mumbai calcutta',
  'Asia/Shanghai': 'china beijing',
  'Asia/Tokyo': 'jst japan',
  'Australia/Sydney': 'aest aedt',
}

export interface ZoneChoice {
  readonly zone: string
  /** Today's, such as `-05:00`. */
  readonly offset: string
}

let choices: ZoneChoice[] | undefined

export function ownZone(): string {
  const { timeZone } = new Intl.DateTimeFormat().resolvedOptions()
  return listedZones().includes(timeZone) ? (RENAMED[timeZone] ?? timeZone) : 'UTC'
}

const listedZones = (): string[] => Intl.supportedValuesOf('timeZone')

/** The zones that have every word of `search` at the start of one of theirs, best first. */
export function findZones(search: string): ZoneChoice[] {
  choices ??= [
    ...new Set([
      ownZone(),
      ...Object.keys(COMMON),
      ...listedZones().map((zone) => RENAMED[zone] ?? zone),
    ]),
  ].map((zone) => ({ zone, offset: offsetText(offsetAt(Date.now(), zone)) }))
  const wanted = plain(search)
  const rank = ({ zone }: ZoneChoice): number => {
    const city = plain(zoneLabel(zone))
    if (city === wanted || plain(zone) === wanted) return 0
    return COMMON[zone]?.split(' ').includes(wanted) ? 1 : city.startsWith(wanted) ? 2 : 3
  }
  return choices
    .filter(({ zone, offset }) => {
      const words = ` ${plain(zone)} ${COMMON[zone] ?? ''} ${offset} ${offset.replace('0', '')}`
      return wanted.split(' ').every((word) => words.includes(` ${word}`))
    })
    .sort((a, b) => rank(a) - rank(b))
}

function plain(text: string): string {
  const bare = text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase()
  return bare
    .replace(/^(utc|gmt)(?=[-+])/, '')
    .replace(/[/_\s]+/g, ' ')
    .trim()
}
