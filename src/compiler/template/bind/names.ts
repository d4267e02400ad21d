// Decides what each name means that a view does not declare in its code.
//
//   <%# locals: { order: Order } %><%= linkTo(order.title, price(order)) %> <%= Math.PI %> <%= flash %>
//
//   order: declared      linkTo: built-in      price: helper      Math: global      flash: unknown
import { traitsOf } from '../../../helper-traits.js'
import { LAYOUTS_FOLDER } from '../../../view-lookup.js'
import type { ControllerModel, Definition } from '../../model.js'
import { assignedNames, calledNames } from '../analyse/uses.js'
import type { TemplateContext } from '../context.js'
import { GLOBALS } from '../link/globals.js'
import type { HelperResolver } from '../link/helper-resolver.js'
import type { ViewEntry } from '../link/view-index.js'
import type { Template } from '../template.js'

/** In order of precedence. From `helper` on, a local that a render passes comes first wherever the name is read. */
export type NameKind =
  /** In the view's `locals:` comment. */
  | 'declared'
  /** The view assigns to it. */
  | 'assigned'
  /** Some controller has a helper, a `helperMethod`, a `helperAttr` or a route helper of this name. */
  | 'helper'
  /** In `locals.d.ts`. */
  | 'shared'
  /** A standard helper or a member of `View`. A function among the locals beats it in a call too. */
  | 'built-in'
  /** The page's text, in a layout. */
  | 'body'
  | 'global'
  /** A local that is not declared, a helper that the compiler can't name, or a mistake. */
  | 'unknown'

export interface NameBinding {
  name: string
  kind: NameKind
  isCalled: boolean
  /** It is a built-in that an app may be older than, and so yields to anything else that could be meant. */
  isNew: boolean
  /** For a declared local, and for any name that `locals.d.ts` has, whatever its kind. */
  local: { isRequired: boolean; isShared: boolean } | undefined
  /** The helper that the view context most likely has under this name, whatever its kind. A member of `View` has none. */
  definition: Definition | undefined
  /** A controller that has a helper of this name. */
  provider: ControllerModel | undefined
  /** Every helper that the view context may have under this name, unless the compiler can't know them all. */
  possibleDefinitions(): Definition[] | undefined
}

/** Of a view that does not parse, only the declaration is known. */
export type BindableTemplate = Template | Pick<Template, 'declaration'>

/** A function that binds any name in one view, once. */
export function nameBinder(
  entry: ViewEntry,
  template: BindableTemplate,
  resolver: HelperResolver,
  { project, options }: TemplateContext,
): (name: string) => NameBinding {
  const [assigned, called] = 'uses' in template ? [assignedNames(template), calledNames(template)] : []
  const bindings = new Map<string, NameBinding>()

  function kindOf(name: string): NameKind {
    if (template.declaration?.locals.has(name)) return 'declared'
    if (assigned?.has(name)) return 'assigned'
    if (resolver.providerOf(name)) return 'helper'
    // A name that the app declares for all its views is not taken over by a built-in one.
    if (project.sharedLocals?.locals.has(name)) return 'shared'
    if (resolver.isBuiltIn(name)) return 'built-in'
    if (name === 'body' && entry.name.startsWith(LAYOUTS_FOLDER)) return 'body'
    return GLOBALS.has(name) ? 'global' : 'unknown'
  }

  function bind(name: string): NameBinding {
    const declared = template.declaration?.locals.get(name)
    const local = declared ?? project.sharedLocals?.locals.get(name)
    let possible: Definition[] | undefined
    const kind = kindOf(name)
    return {
      name,
      kind,
      isNew: kind === 'built-in' && traitsOf(options, name)?.isNew === true,
      isCalled: called?.has(name) ?? false,
      local: local && { isRequired: local.isRequired, isShared: !declared },
      definition: resolver.likelyWinner(entry, name),
      provider: resolver.providerOf(name),
      possibleDefinitions: () => (possible ??= resolver.possibleWinners(entry, name)),
    }
  }

  return (name) => bindings.get(name) ?? (bindings.set(name, bind(name)).get(name) as NameBinding)
}
