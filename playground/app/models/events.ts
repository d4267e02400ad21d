// The events are kept in memory, so each start of the server begins with the same ones.
import { setTimeout } from 'node:timers/promises'
import { Event } from './event.js'
import { seeds } from './seeds.js'

const events = new Map<string, Event>()
let lastId = 0

/** Featured ones first, then by date, and those with no date last. */
export function allEvents(): Event[] {
  const order = ({ time }: Event): number => time?.getTime() ?? Number.MAX_SAFE_INTEGER
  return [...events.values()].sort((a, b) => Number(b.featured) - Number(a.featured) || order(a) - order(b))
}

export class NoSuchEvent extends Error {}

export function findEvent(id: string | undefined): Event {
  const event = events.get(`${id}`)
  if (!event) throw new NoSuchEvent(`There is no event ${id}.`)
  return event
}

export function saveEvent(event: Event): void {
  event.id ??= ++lastId
  events.set(`${event.id}`, event)
}

export function deleteEvent(event: Event): void {
  events.delete(`${event.id}`)
}

/** It waits a second, as a slow query would. */
export async function takings(signal: AbortSignal): Promise<number> {
  await setTimeout(1000, undefined, { signal })
  return allEvents().reduce((sum, { price, guests }) => sum + price * guests.size, 0)
}

for (const seed of seeds) saveEvent(new Event(seed))
