export interface User {
  id: number
  name: string
  isAdmin: boolean
}

export const users: User[] = [
  { id: 1, name: 'Ada', isAdmin: true },
  { id: 2, name: 'Bo', isAdmin: false },
  { id: 3, name: 'Chidi', isAdmin: false },
  { id: 4, name: 'Dagny', isAdmin: false },
]
