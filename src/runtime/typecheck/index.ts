// The types that a view's virtual module imports. It changes with the compiler, and is no part of the API.

export type * from '../view-types.js'
export type * from './locals.js'
export type * from './operations.js'
