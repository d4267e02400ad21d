// Picks the calls that have a quicker form than a call of the helper and an escape of its result.
//
//   <%= linkTo(title, url) %>      _out += _printLinkTo(linkTo, title, url);
//   <%= eventPath(event) %>        _out += _eventPathEscaping(event);
import { traitsOf } from '../../../helper-traits.js'
import { isPlainAttribute } from '../html/emit.js'
import { printedCalls } from '../optimise/facts.js'
import type { ViewModule } from './module.js'
import { emitSpecialisedCalls } from './specialised-calls.js'

/** Whether the helper that a name most likely means gives no `SafeHtml`. */
function givesString({ optimised, context }: ViewModule, name: string): boolean {
  const strategy = optimised.strategyOf(name)
  if (strategy.kind === 'standard') return traitsOf(context.options, name)?.gives === 'text'
  return strategy.kind === 'import' && ![...(strategy.escapingCopy?.escaped.values() ?? [])].includes('escapeHtml')
}

export function emitOptimisedCalls(module: ViewModule): void {
  const { template, optimised, escapingCalls, attributeCalls } = module
  // These forms escape their result as text, which in an attribute is right for a string alone.
  const printed = printedCalls(template).filter(({ tag, callOf, start }) => {
    const printer = module.escaping?.printers.get(tag)
    if (printer && callOf && isPlainAttribute(printer) && givesString(module, callOf)) attributeCalls.add(start)
    return !printer || attributeCalls.has(start)
  })
  emitSpecialisedCalls(module, printed)
  for (const { callOf, start } of printed) {
    const strategy = callOf === undefined ? undefined : optimised.strategyOf(callOf)
    if (strategy?.kind === 'import' && strategy.escapingCopy) escapingCalls.add(start)
  }
}
