// Where a record's form is sent, by Rails' rules for naming routes.
//
//   ticket                          ticketPath(ticket), or for a new one ticketsPath()
//   ['admin', ticket, comment]      adminTicketCommentPath(ticket, comment), or adminTicketCommentsPath(ticket)
import * as errors from '../../diagnostics/run-time/markup-helpers.js'
import type { View } from '../../runtime/view.js'
import { camelCase, pluralOf, snakeCase } from '../support/inflections.js'
import { memoize } from '../support/memoize.js'
import { modelNameOf } from '../support/model.js'
import { isBlock, textOf } from '../support/values.js'

/** A record, or a word of the route's name. One that is absent is skipped. */
export type Parent = object | string | null | undefined | false

interface Destination {
  model: object
  parents: readonly Parent[] | undefined
  /** The record's name. */
  name: string | undefined
  isSaved: boolean
}

/** The record that a form is for, and those before it in a list. */
export function splitModel(given: object | null | undefined): { model?: object; parents?: Parent[] } {
  if (!Array.isArray(given)) return { model: given || undefined, parents: undefined }
  const model: unknown = given.at(-1)
  if (typeof model !== 'object' || model === null || Array.isArray(model)) return errors.modelIsAList()
  return { model, parents: given.slice(0, -1).filter(Boolean) }
}

/** The route helpers for a saved record and for a new one, of which the first that exists counts. */
function routeHelpersIn(prefix: string, name: string): Record<'saved' | 'unsaved', string[]> {
  const singular = snakeCase(name)
  const plural = pluralOf(singular)
  // Where the plural is no different, Rails names the collection's route `news_index`.
  const collections = plural === singular ? [`${plural}_index`, plural] : [plural]
  const helperOf = (route: string): string => `${camelCase(prefix + route)}Path`
  return { saved: [helperOf(singular)], unsaved: collections.map(helperOf) }
}

const routeHelpersOf = memoize((name) => routeHelpersIn('', name))

function prefixOf(parent: Parent): string {
  return `${typeof parent === 'string' ? snakeCase(parent) : (modelNameOf(parent as object) ?? errors.unnamedParent())}_`
}

function pathOf(view: View, { model, parents, name, isSaved }: Destination): unknown {
  if (!name) return errors.unnamedRecord()
  const routes = parents ? routeHelpersIn(parents.map(prefixOf).join(''), textOf(name)) : routeHelpersOf(textOf(name))
  const helpers = isSaved ? routes.saved : routes.unsaved
  for (const helper of helpers) {
    const path: unknown = view[helper as keyof View]
    if (!isBlock(path)) continue
    if (!parents) return isSaved ? path.call(view, model) : path.call(view)
    return path.apply(view, [...parents.filter((parent) => typeof parent !== 'string'), ...(isSaved ? [model] : [])])
  }
  return errors.missingFormRoute(helpers[0] as string)
}

export function urlOf(view: View, destination: Destination, format: string | undefined): unknown {
  const path = pathOf(view, destination)
  return format ? textOf(path).replace(/(?=[?#]|$)/, () => `.${textOf(format)}`) : path
}
