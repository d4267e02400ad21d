import { parseDatetime } from 'unplugin-view-helpers/runtime'
import * as z from 'zod'
import type { User } from './user.js'

export const CATEGORIES = ['Music', 'Food', 'Outdoors', 'Making'] as const

/** Where the events take place. */
export const TIME_ZONE = 'Europe/London'

export class Event {
  /** `formWith` and `domId` name a record by this. */
  static modelName = 'Event'

  id: number | undefined
  name = ''
  category: string = CATEGORIES[0]
  venue = ''
  /** `null` until a date is fixed. */
  time: Date | null = null
  price = 0
  capacity = 20
  description = ''
  /** It is listed before the others. */
  featured = false
  guests = new Set<User>()

  constructor(fields: Partial<Event> = {}) {
    Object.assign(this, fields)
  }

  get placesLeft(): number {
    return this.capacity - this.guests.size
  }
}

/** What a form may set. An event keeps room for the guests that it has. */
export function schemaFor({ guests }: Event) {
  const fewest = Math.max(1, guests.size)
  return z.object({
    name: z.string('Give the event a name.').trim().min(1),
    category: z.enum(CATEGORIES, 'Choose a category.'),
    venue: z.string('Say where it takes place.').trim().min(1),
    time: z
      .string()
      .default('')
      .transform((text) => (text ? parseDatetime(text, TIME_ZONE) : null))
      .pipe(z.date('Enter a date and a time, or leave it empty.').nullable()),
    price: z.coerce.number('Enter 0 or more.').min(0).default(0),
    capacity: z.coerce.number(`Enter ${fewest} or more.`).int().min(fewest),
    description: z.string().trim().default(''),
    featured: z.stringbool().default(false),
  })
}
