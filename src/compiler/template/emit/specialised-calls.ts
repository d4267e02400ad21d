// Turns each call that the plan specialises into a call of its own function.
//
//   <%= linkTo(title, url, { class: 'title' }) %>      _out += _printLinkTo(linkTo, title, url);
//   <%= form.textField('title') %>                     _out += _printTextField(form);
//
// The values stay where they were written, so they are evaluated once and in order, and keep their source map.
import { type CallSite, planSpecialising, type Specialisation } from '../optimise/specialise/plan.js'
import type { Span } from '../parse/scan.js'
import { importedCallee } from './calls.js'
import type { ViewModule } from './module.js'
import { escaperOf, LONGEST_LIST, SpecialisedFunction, type StandardCall } from './specialised-function.js'

function emitCall(module: ViewModule, plan: Specialisation): void {
  const { call, shape, isPrinted, key } = plan
  const { name, receiver } = call
  const strategy = receiver ? undefined : (module.optimised.strategyOf(name) as StandardCall)
  const own = module.once(`specialised ${escaperOf(module, plan)} ${key}`, () => {
    const made = module.imports.freeName(
      `${isPrinted ? 'print' : 'call'}${name.charAt(0).toUpperCase()}${name.slice(1)}`,
    )
    module.functions.push(new SpecialisedFunction(module, plan, strategy).code(made))
    return made
  })
  for (const gap of [plan.before, plan.after]) if (gap) module.takenGaps.add(gap)
  if (isPrinted) module.escapingCalls.add(call.start)

  const sources = shape.holes.flatMap(({ source }) => source ?? [])
  const isLong = sources.reduce((length, { start, end }) => length + end - start + 2, 0) > LONGEST_LIST
  const render = strategy?.usesThis ? `, ${module.names.render}` : ''
  let code = strategy ? `${own}(${importedCallee(module, name, strategy.from)}${render}` : ''
  let start = receiver?.end ?? call.start
  if (receiver) {
    module.edits.replace({ start: call.start, end: receiver.start }, '')
    module.edits.wrap(receiver, `${own}(`, '')
  }
  for (const source of sources) {
    module.edits.replace({ start, end: source.start }, `${code},${isLong ? '\n    ' : ' '}`)
    module.edits.dropKey(source)
    ;[code, start] = ['', source.end]
  }
  module.edits.replace({ start, end: call.end }, `${code})`)
}

/** The `printed` calls may give, in place of their result, the text that `<%= %>` prints of it. */
export function emitSpecialisedCalls(module: ViewModule, printed: Span[]): void {
  const { template, optimised, context } = module
  if (context.options.mode === 'runtime') return
  const printedEnds = new Map(printed.map(({ start, end }) => [start, end]))
  const markedStarts = new Set(template.codeAttributes.map(({ start }) => start))
  const sites = template.facts.literalCalls
    .filter(({ name, receiver }) => receiver || optimised.strategyOf(name).kind === 'standard')
    .map(
      (call): CallSite => ({
        call,
        isPrinted: printedEnds.get(call.start) === call.end,
        textAround: module.escaping?.texts.size ? undefined : template.facts.textAround.get(call.start),
        hasMarks: call.propertyStarts.some((start) => markedStarts.has(start)),
      }),
    )
  const { specialised, skipped } = planSpecialising(sites, template.gaps.at(-1)?.end ?? 0, context.options)
  for (const each of specialised) emitCall(module, each)
  for (const each of skipped) optimised.unoptimised.push(each)
}
