// What the asset helpers throw.

import { fail } from '../fail.js'
import { shown } from '../shown.js'

export function notAPath(source: unknown): never {
  return fail('missing-asset', `An asset's path is ${shown(source)}. Check for that before the call.`, TypeError)
}

export function noOriginFor(helper: string): never {
  const remedy = "Pass it { host: 'https://example.com' }, or give defineRoutes an origin."
  return fail(
    'no-request',
    `${helper} needs the site's origin, and this view has no request to take it from. ${remedy}`,
  )
}

export function notInManifest(source: string, similar: string | undefined): never {
  const remedy = similar
    ? `Did you mean "${similar}"?`
    : "Give its path from Vite's root and make it an input of the client build. A file in public/ starts with a slash."
  return fail('missing-asset', `${shown(source)} is not in Vite's manifest. ${remedy}`)
}
