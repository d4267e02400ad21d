export function price(cents: number) {
  return `$${(cents / 100).toFixed(2)}`
}

export function initials(name: string) {
  return name.replace(/(\w)\w*\s*/g, '$1')
}
