import type { Event } from '../models.js'

const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec']

function twoDigits(value: number): string {
  return value < 10 ? `0${value}` : `${value}`
}

export function eventPath(event: Event): string {
  return `/events/${event.id}`
}

export function formatTime(time: Date | null, blank = ' '): string {
  if (!time) return blank
  const clock = `${twoDigits(time.getUTCHours())}:${twoDigits(time.getUTCMinutes())}`
  return `${time.getUTCDate()} ${MONTHS[time.getUTCMonth()]} ${clock}`
}

export function formatPrice(cents: number): string {
  return cents === 0 ? 'Free' : `$${Math.floor(cents / 100)}.${twoDigits(cents % 100)}`
}

export function shorten(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 3)}...` : text
}
