export interface Event {
  id: number
  name: string
  summary: string
  time: Date | null
  cents: number
}

export interface User {
  name: string
  /** The ids of the events that the user is going to. */
  attending: Set<number>
  luckyNumber: number
}
