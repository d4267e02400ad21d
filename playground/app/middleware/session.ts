// Sessions for a demonstration: they live in memory, and nobody has a password.
import { randomUUID } from 'node:crypto'
import type { Request, RequestHandler } from 'express'
import { type User, users } from '../models/user.js'

export interface Session {
  csrfToken: string
  user: User | undefined
  /** A message for the next page. */
  notice?: string | undefined
}

declare global {
  namespace Express {
    interface Request {
      session: Session
    }
  }
}

const MAX_SESSIONS = 10_000
const sessions = new Map<string, Session>()

export const session: RequestHandler = (request, response, next) => {
  let found = sessions.get(/(?:^|; )playground=([\w-]+)/.exec(request.get('cookie') ?? '')?.[1] ?? '')
  if (!found) {
    const [oldest] = sessions.keys()
    if (oldest && sessions.size >= MAX_SESSIONS) sessions.delete(oldest)
    const id = randomUUID()
    // A first visit is signed in, so that there is everything to see.
    found = { csrfToken: randomUUID(), user: users[0] }
    sessions.set(id, found)
    response.cookie('playground', id, { httpOnly: true, sameSite: 'lax' })
  }
  request.session = found
  next()
}

export function isForged({ method, body, session }: Request): boolean {
  return method !== 'GET' && method !== 'HEAD' && body?.authenticity_token !== session.csrfToken
}

/** Lets `handler` answer the requests that pass the test. */
export function when(test: (request: Request) => boolean, handler: RequestHandler): RequestHandler {
  return (request, response, next) => (test(request) ? handler(request, response, next) : next())
}
