import {
  DATE_READINGS,
  dateReader,
  PLAIN_NUMBER,
  type DateReading,
} from '../../columns/date-readings.ts'
import { text, type FunctionDefinition } from './definition.ts'

const READINGS = DATE_READINGS.map((reading) => `'${reading}'`).join(', ')

export const DATE_FROM: FunctionDefinition = {
  name: 'date_from',
  help: "Reads a number, or text of digits, as a date. The reading is such as 'year', 'yyyymmdd', 'excel' or 'seconds'.",
  parameters: [
    { name: 'value', type: 'same', accepts: ['number', 'text'] },
    {
      ...text('reading'),
      setting: (reading: DateReading) =>
        DATE_READINGS.includes(reading) ? undefined : `The readings are ${READINGS}.`,
    },
  ],
  returns: 'date',
  cell({ args, settings }) {
    const read = dateReader(settings[0] as DateReading)
    if (args[0].type === 'number') return read
    return (value: string) => (PLAIN_NUMBER.test(value) ? read(Number(value)) : NaN)
  },
}
