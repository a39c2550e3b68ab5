import type { DateReading } from '../host/protocol.ts'

/** What each reading is called, and an example of it. */
const READINGS: Readonly<Record<DateReading, readonly [name: string, example: string]>> = {
  year: ['years', '2024'],
  yyyymm: ['yyyymm', '202403'],
  yyyymmdd: ['yyyymmdd', '20240301'],
  yyyymmddhh: ['yyyymmddhh', '2024030114'],
  yyyymmddhhmm: ['yyyymmddhhmm', '202403011430'],
  yyyymmddhhmmss: ['yyyymmddhhmmss', '20240301143059'],
  excel: ['Excel serial days', '45352'],
  seconds: ['Unix seconds', '1709251200'],
  milliseconds: ['Unix milliseconds', '13 digits'],
  microseconds: ['Unix microseconds', '16 digits'],
  nanoseconds: ['Unix nanoseconds', '19 digits'],
}

export const readingName = (reading: DateReading): string => READINGS[reading][0]

export const READING_CHOICES = Object.entries(READINGS).map(([value, [name, example]]) => ({
  value: value as DateReading,
  label: `${name === 'years' ? 'Years' : name} (${example})`,
}))
