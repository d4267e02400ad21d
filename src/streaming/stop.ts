/** Thrown to leave a view once it has printed the fragments that were asked for. It is no `Error`, which would be slow. */
export const STOP: unique symbol = Symbol()
