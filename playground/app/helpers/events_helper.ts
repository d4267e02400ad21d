import type { View } from 'unplugin-view-helpers/runtime'
import type { Event } from '../models/event.js'

export function priceOf(this: View, { price }: Event): string {
  return price === 0 ? 'Free' : `${this.numberToCurrency(price, { precision: Number.isInteger(price) ? 0 : 2 })}`
}

export function availability(this: View, { placesLeft }: Event): string {
  return placesLeft > 0 ? `${this.pluralize(placesLeft, 'place')} left` : 'Sold out'
}

/** The classes that give an event its colours and its artwork. */
export function themeOf({ id = 0, category }: Event): string[] {
  return [`theme-${category.toLowerCase()}`, `variant-${id % 2}`]
}
