// Picks the calls that have a quicker form than a call of the helper and an escape of its result.
//
//   <%= linkTo(title, url) %>      _out += _printLinkTo(linkTo, title, url);
//   <%= eventPath(event) %>        _out += _eventPathEscaping(event);
import { printedCalls } from '../optimise/facts.js'
import type { ViewModule } from './module.js'
import { emitSpecialisedCalls } from './specialised-calls.js'

export function emitOptimisedCalls(module: ViewModule): void {
  const { template, optimised, escapingCalls } = module
  // These forms escape their result as text.
  const printed = printedCalls(template).filter(({ tag }) => !module.escaping?.printers.has(tag))
  emitSpecialisedCalls(module, printed)
  for (const { callOf, start } of printed) {
    const strategy = callOf === undefined ? undefined : optimised.strategyOf(callOf)
    if (strategy?.kind === 'import' && strategy.escapingCopy) escapingCalls.add(start)
  }
}
