const HOUR = 3_600_000

/** Zones, each with instants at which its clocks did something awkward. */
export const CHANGES = {
  'America/New_York': [
    '2024-03-10T07:00Z',
    '2024-11-03T06:00Z',
    '1883-11-18T17:00Z',
    '2601-03-08T07:00Z',
  ],
  // Summer time of half an hour.
  'Australia/Lord_Howe': ['2024-04-06T15:00Z', '2024-10-05T15:30Z'],
  // A day that started at 01:00, and one with two elevens at night.
  'America/Sao_Paulo': ['2018-11-04T03:00Z', '2018-02-18T02:00Z'],
  // Two midnights.
  'America/Havana': ['2023-11-05T05:00Z', '2023-03-12T05:00Z'],
  'Asia/Kathmandu': ['1985-12-31T18:30Z'],
  // No 30 December.
  'Pacific/Apia': ['2011-12-30T10:00Z'],
  // An offset with seconds, until 1972.
  'Africa/Monrovia': ['1972-01-07T00:44:30Z'],
}

/** Every half hour for a day or so either side of the zone's changes, and their last moments. */
export function instantsNear(zone) {
  return CHANGES[zone]
    .map(Date.parse)
    .flatMap((change) => [
      change - 1,
      ...Array.from({ length: 105 }, (_, step) => change + ((step - 52) * HOUR) / 2),
    ])
}

const formats = new Map()

/** What `Intl` says the clocks showed, as `YYYY-MM-DD HH:MM:SS`. */
export function clockText(instant, timeZone) {
  const options = { timeZone, dateStyle: 'short', timeStyle: 'medium' }
  if (!formats.has(timeZone)) formats.set(timeZone, new Intl.DateTimeFormat('sv-SE', options))
  return formats.get(timeZone).format(instant)
}
