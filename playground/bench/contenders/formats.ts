// What the standard and route helpers do on the order pages, written for those pages alone.
import type { Customer, Order } from '../app/models.js'

export function orderPath(order: Order): string {
  return `/orders/${order.id}`
}

export function customerPath(customer: Customer): string {
  return `/customers/${customer.id}`
}

export function dollars(amount: number): string {
  const fixed = amount.toFixed(2)
  return `$${amount < 1000 ? fixed : fixed.replace(/\B(?=(?:\d{3})+\.)/g, ',')}`
}

export function itemCount(count: number): string {
  return count === 1 ? '1 item' : `${count} items`
}
