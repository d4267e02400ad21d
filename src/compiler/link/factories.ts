// A class in a function is linked once, for all calls of that function, and so is an object that the function makes:
//
//   function makeBase() {
//     const extras = { … }
//     return { extras, Base: class extends Controller { static { this.helper(extras) } } }
//   }
//
// A subclass that includes `makeBase().extras` may or may not hold the object that its parent has. Rails skips a module
// that is already included, so only the run time can tell which definition wins.
import * as reasons from '../../diagnostics/build/fallback-reasons.js'
import { isSameLocation } from '../diagnostics.js'
import { type ClassValue, type Unknown, unknown } from '../evaluate/values.js'
import type { HelperModule } from '../model.js'
import type { Declaration } from './declarations.js'
import { lineageOf } from './lookup.js'

interface Ancestor {
  parent: Ancestor | undefined
  value: ClassValue
  declarations: Declaration[]
}

/** The first declaration of a class with a module that an ancestor may or may not have included. */
export function findUncertainModule(
  value: ClassValue,
  parent: Ancestor | undefined,
  declarations: Declaration[],
): Unknown | undefined {
  const ancestors = parent ? lineageOf(parent) : []
  const beneath = ancestors
    .filter((each) => isMadeByFactory(each.value) || isMadeByFactory(value))
    .flatMap((each) =>
      each.declarations.flatMap((declaration) => (declaration.kind === 'helper' ? declaration.modules : [])),
    )
  const isUncertain = (module: HelperModule): boolean =>
    beneath.some((other) => other !== module && isSameLocation(other.location, module.location))
  for (const declaration of declarations) {
    if (declaration.kind !== 'helper' || !declaration.modules.some(isUncertain)) continue
    return unknown(declaration.site, reasons.OBJECT_FROM_FACTORY)
  }
  return undefined
}

function isMadeByFactory({ path, context }: ClassValue): boolean {
  return context.frame === undefined && path.getFunctionParent() !== null
}
