import type { Problem } from '../catalogue.js'

/** A place whose output or outcome is another under newer `defaults`. Only `view-helpers check --defaults` lists it. */
export function changedByDefaults(message: string, remedy: string): Problem {
  return { code: 'changed-by-defaults', severity: 'warning', message, remedy }
}

export function layoutWillApply(): Problem {
  return changedByDefaults(
    "This controller's pages have no layout today, and will be wrapped in layouts/application.",
    'To keep them as they are, write `static layout = false`.',
  )
}
