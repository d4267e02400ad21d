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

export interface Customer {
  id: number
  name: string
}

export class Order {
  static modelName = 'order'

  constructor(
    readonly id: number,
    readonly title: string,
    readonly customer: Customer,
    readonly note: string,
    readonly total: number,
    readonly items: number,
    readonly isPaid: boolean,
    readonly email: string,
    readonly status: string,
  ) {}
}

export const STATUSES = ['open', 'packed', 'shipped']
