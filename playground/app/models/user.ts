export interface User {
  id: number
  name: string
  isAdmin: boolean
  locale: string
}

export const users: User[] = [
  { id: 1, name: 'Ada', isAdmin: true, locale: 'en-US' },
  { id: 2, name: 'Bo', isAdmin: false, locale: 'de-DE' },
  { id: 3, name: 'Chidi', isAdmin: false, locale: 'en-GB' },
  { id: 4, name: 'Dagny', isAdmin: false, locale: 'nb-NO' },
]
