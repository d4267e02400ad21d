// A class in a function is linked once, for all calls of that function, and so is an object that the function makes:
//
//   function makeBase() {
//     const extras = { … }
//     return { extras, Base: class extends Controller { static { this.helper(extras) } } }
//   }
//
// A subclass that includes `makeBase().extras` may or may not hold the object that its parent has. Rails skips a module
// that is already included, so only the run time can tell which definition wins.
import { isSameLocation } from '../diagnostics.js'
import { type ClassValue, type Unknown, unknown } from '../evaluate/values.js'
import type { HelperModule } from '../model.js'
import type { LinkedController } from './linker.js'
import { lineageOf } from './lookup.js'
import type { Step } from './steps.js'

/** The first declaration of a class with a module that an ancestor may or may not have included. */
export function findUncertainModule(
  value: ClassValue,
  parent: LinkedController | undefined,
  steps: Step[],
): Unknown | undefined {
  const ancestors = parent ? lineageOf(parent) : []
  const beneath = ancestors
    .filter((each) => isMadeByFactory(each.value) || isMadeByFactory(value))
    .flatMap((each) => each.steps.flatMap((step) => (step.kind === 'helper' ? step.modules : [])))
  const isUncertain = (module: HelperModule): boolean =>
    beneath.some((other) => other !== module && isSameLocation(other.location, module.location))
  for (const step of steps) {
    if (step.kind !== 'helper' || !step.modules.some(isUncertain)) continue
    return unknown(step.site, 'includes an object that a function makes, which an ancestor may have included already')
  }
  return undefined
}

function isMadeByFactory({ path, context }: ClassValue): boolean {
  return context.frame === undefined && path.getFunctionParent() !== null
}
