import type { Event, User } from '../app/models.js'

export interface Data {
  user: User
  page: { title: string; events: Event[] }
  tiny: { cents: number }
  dispatch: { values: number[] }
}

export const CALLS_PER_RENDER = 10_000

const NAMES = [
  'Open studio',
  'Jazz & blues night',
  'Rust meetup',
  'Autumn book fair',
  'Chess',
  'A walk along the river',
  'Life drawing',
]
const SUMMARIES = [
  'Bring a friend.',
  'An evening of short talks, with food and drink afterwards in the courtyard.',
  'All levels are welcome, and materials are provided on the day.',
  'Doors open half an hour early.',
  'Free for children <12 years old who come with an adult.',
]

function eventAt(index: number): Event {
  return {
    id: 1000 + index,
    name: NAMES[index % NAMES.length] as string,
    summary: SUMMARIES[index % SUMMARIES.length] as string,
    time: index % 10 === 9 ? null : new Date(Date.UTC(2030, 7, 1 + 3 * index, 8 + (index % 12), 15 * (index % 4))),
    cents: (index % 6) * 750,
  }
}

/** What is timed. Its only markup characters are `&` and `<`, which every engine escapes in the same way. */
export function ordinaryData(): Data {
  const events = Array.from({ length: 50 }, (_, index) => eventAt(index))
  return {
    user: {
      name: 'Ann Lee',
      attending: new Set(events.map(({ id }) => id).filter((id) => id % 3 === 0)),
      luckyNumber: 7,
    },
    page: { title: 'Upcoming events', events },
    tiny: { cents: 1250 },
    dispatch: { values: Array.from({ length: CALLS_PER_RENDER }, (_, index) => index) },
  }
}

export const ATTACK = '"><script>'

/** Markup in every value that reaches the page, whatever its declared type. */
export function hostileData(): Data {
  const { user, page, ...rest } = ordinaryData()
  const attack = (): string => ATTACK
  const time = { getUTCDate: attack, getUTCMonth: () => 0, getUTCHours: attack, getUTCMinutes: attack }
  const hostile = { id: ATTACK, name: ATTACK, summary: ATTACK, time, cents: ATTACK } as unknown as Event
  return { ...rest, user: { ...user, name: ATTACK }, page: { title: ATTACK, events: [hostile, ...page.events] } }
}
