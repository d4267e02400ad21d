import { type Event, Order, STATUSES, type User } from '../app/models.js'

export interface Data {
  user: User
  list: { title: string; orders: Order[] }
  form: { order: Order; statuses: string[] }
  fragment: { order: Order }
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

const CUSTOMERS = ['Ann Lee', 'Smith & Sons', 'Kofi Mensah', 'Zoë Brandt', 'Riverside School']

function orderAt(index: number): Order {
  const { name, summary } = eventAt(index)
  const customer = { id: 70 + (index % 5), name: CUSTOMERS[index % CUSTOMERS.length] as string }
  const total = (450 + index * 3199) / 100
  const status = STATUSES[index % STATUSES.length] as string
  return new Order(
    5000 + index,
    name,
    customer,
    summary,
    total,
    1 + (index % 4),
    index % 3 > 0,
    'ann@example.com',
    status,
  )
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
    list: { title: 'Orders', orders: Array.from({ length: 40 }, (_, index) => orderAt(index)) },
    form: { order: orderAt(1), statuses: STATUSES },
    fragment: { order: orderAt(1) },
    page: { title: 'Upcoming events', events },
    tiny: { cents: 1250 },
    dispatch: { values: Array.from({ length: CALLS_PER_RENDER }, (_, index) => index) },
  }
}

export const ATTACK = '"><script>'

/**
 * Markup in every value that reaches the page, whatever its declared type. An order's numbers stay numbers,
 * since the standard helpers would encode or refuse what plain markup prints.
 */
export function hostileData(): Data {
  const { user, page, list, ...rest } = ordinaryData()
  const attack = (): string => ATTACK
  const time = { getUTCDate: attack, getUTCMonth: () => 0, getUTCHours: attack, getUTCMinutes: attack }
  const hostile = { id: ATTACK, name: ATTACK, summary: ATTACK, time, cents: ATTACK } as unknown as Event
  const order = new Order(1, ATTACK, { id: 2, name: ATTACK }, ATTACK, 3, 4, true, ATTACK, ATTACK)
  return {
    ...rest,
    list: { title: ATTACK, orders: [order, ...list.orders] },
    form: { order, statuses: [...STATUSES, ATTACK] },
    user: { ...user, name: ATTACK },
    page: { title: ATTACK, events: [hostile, ...page.events] },
  }
}
