// Picks the calls that have a quicker form than a call of the helper and an escape of its result.
//
//   <%= linkTo(title, url) %>      _out += _printLinkTo(linkTo, title, url);
//   <%= eventPath(event) %>        _out += _eventPathEscaping(event);
import { printedCalls } from '../optimise/facts.js'
import type { ViewModule } from './module.js'
import { emitSpecialisedCall } from './specialised-calls.js'

export function emitOptimisedCalls(module: ViewModule): void {
  const { template, optimised, escapingCalls } = module
  const printed = printedCalls(template)
  const printedStarts = new Set(printed.map(({ start }) => start))
  // These properties get a mark at run time, which the helper must see.
  const markedStarts = new Set(template.codeAttributes.map(({ start }) => start))

  for (const call of template.facts.literalCalls) {
    const strategy = optimised.strategyOf(call.name)
    if (strategy.kind !== 'standard' || call.propertyStarts.some((start) => markedStarts.has(start))) continue
    const isPrinted = printedStarts.has(call.start)
    if (emitSpecialisedCall(module, call, strategy, isPrinted) && isPrinted) escapingCalls.add(call.start)
  }
  for (const { callOf, start } of printed) {
    const strategy = optimised.strategyOf(callOf)
    if (strategy.kind === 'import' && strategy.escapingCopy) escapingCalls.add(start)
  }
}
