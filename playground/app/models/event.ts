import type { User } from './user.js'

export const CATEGORIES = ['Music', 'Food', 'Outdoors', 'Making'] as const

export type EventFields = Pick<
  Event,
  'name' | 'category' | 'venue' | 'time' | 'price' | 'capacity' | 'description' | 'featured'
>

export class Event {
  /** `formWith` and `domId` name a record by this. */
  static modelName = 'Event'

  id: number | undefined
  name = ''
  category: string = CATEGORIES[0]
  venue = ''
  /** `null` until a date is fixed. Times are in UTC. */
  time: Date | null = null
  price = 0
  capacity = 20
  description = ''
  /** It is listed before the others. */
  featured = false
  guests = new Set<User>()
  /** `formWith` marks the fields that are named here. */
  errors: Partial<Record<keyof EventFields, string>> = {}

  constructor(...sources: Partial<Event>[]) {
    Object.assign(this, ...sources)
  }

  get placesLeft(): number {
    return this.capacity - this.guests.size
  }

  validate(): boolean {
    const errors: Event['errors'] = {}
    const fewest = Math.max(1, this.guests.size)
    if (!this.name) errors.name = 'Give the event a name.'
    if (!CATEGORIES.some((category) => category === this.category)) errors.category = 'Choose a category.'
    if (!this.venue) errors.venue = 'Say where it takes place.'
    if (Number.isNaN(this.time?.getTime())) errors.time = 'Enter a date and a time, or leave it empty.'
    if (!(Number.isFinite(this.price) && this.price >= 0)) errors.price = 'Enter 0 or more.'
    if (!(Number.isInteger(this.capacity) && this.capacity >= fewest)) errors.capacity = `Enter ${fewest} or more.`
    this.errors = errors
    return Object.keys(errors).length === 0
  }
}
