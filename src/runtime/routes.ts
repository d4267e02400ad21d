import type { HelperTable } from './table.js'

/** What `static routes` holds. */
export interface Routes {
  readonly helpers: HelperTable
}
