import type { RequestHandler } from 'express'

/** A browser sends only GET and POST, so `formWith` and `buttonTo` put any other method in a `_method` field. */
export const methodOverride: RequestHandler = (request, _response, next) => {
  const method: unknown = request.body?._method
  if (request.method === 'POST' && (method === 'patch' || method === 'delete')) request.method = method.toUpperCase()
  next()
}
