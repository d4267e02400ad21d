import { TIME_ZONE } from '../models/event.js'

const FORMATS = {
  short: new Intl.DateTimeFormat('en-US', {
    day: 'numeric',
    month: 'short',
    hour: '2-digit',
    minute: '2-digit',
    hourCycle: 'h23',
    timeZone: TIME_ZONE,
  }),
  long: new Intl.DateTimeFormat('en-GB', { dateStyle: 'full', timeStyle: 'short', timeZone: TIME_ZONE }),
}

/** `23 Aug 11:30` in the short format, or `blank` where there is no time. */
export function formatTime(time: Date | null, format: 'short' | 'long' = 'long', blank = 'N/A'): string {
  if (!time) return blank
  if (format === 'long') return FORMATS.long.format(time)
  const parts = Object.fromEntries(FORMATS.short.formatToParts(time).map(({ type, value }) => [type, value]))
  return `${parts.day} ${parts.month} ${parts.hour}:${parts.minute}`
}
