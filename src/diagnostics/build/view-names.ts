// What the compiler says about the names in a view.
import type { Problem } from '../catalogue.js'
import { suggest } from '../suggestion.js'

/** Some controller has helpers that only the run time knows, so a name that seems wrong may be right. */
interface Certainty {
  isUncertain: boolean
}

export function unknownName(name: string, nearest: string | undefined, { isUncertain }: Certainty): Problem {
  return {
    code: 'unknown-name',
    severity: isUncertain ? 'warning' : 'error',
    message: `"${name}" is no declared local, ${isUncertain ? 'known ' : ''}helper or global.`,
    remedy: `${suggest(nearest)}If it is a local, add it to the declaration.`,
  }
}

const DECLARE_SHARED = 'If middleware sets it, declare it in locals.d.ts, in the views folder.'

export function unpassedName(name: string, nearest: string | undefined, isBuiltIn: boolean): Problem {
  const meaning = isBuiltIn ? 'a built-in helper that is not called' : 'no helper or global'
  return {
    code: 'unknown-name',
    message: `"${name}" is ${meaning}, and no render of this view passes it.`,
    remedy: `${suggest(nearest)}Pass it as a local. ${DECLARE_SHARED}`,
  }
}

export function renderLacksLocal(name: string, place: string): Problem {
  return {
    code: 'missing-local',
    severity: 'warning',
    message: `The render at ${place} does not pass "${name}", so this will throw there.`,
    remedy: `Pass it, or where it is optional read locals.${name}. ${DECLARE_SHARED}`,
  }
}

export function relativeViewName(name: string, helper: string): Problem {
  return {
    code: 'missing-view',
    severity: 'warning',
    message: `"${name}" is a relative name, which only include takes, so ${helper} will find no view.`,
    remedy: "Write the view's path from the views folder, as in 'events/row'.",
  }
}

export function unknownHelper(name: string, nearest: string, { isUncertain }: Certainty): Problem {
  return {
    code: 'unknown-helper',
    severity: 'warning',
    message: `"${name}" is called, and is no ${isUncertain ? 'known ' : ''}helper.`,
    remedy: `${suggest(nearest)}If it is a local, declare the view's locals.`,
  }
}

export function helperNotIncluded(name: string, controller: string, otherController: string): Problem {
  return {
    code: 'helper-not-included',
    severity: 'warning',
    message: `${controller} has no helper "${name}". ${otherController} has it.`,
    remedy: `Declare it in ${controller} too, or in a parent of both.`,
  }
}

export function uncalledHelper(name: string, { isBuiltIn }: { isBuiltIn: boolean }): Problem {
  return {
    code: 'uncalled-helper',
    message: `"${name}" is a helper, and is used without being called.`,
    remedy: isBuiltIn
      ? 'If it is meant as a local, add it to the declaration. Otherwise call it.'
      : `Write ${name}(), or expose a getter with helperAttr.`,
  }
}

export function uncalledHelperAsGuard(name: string): Problem {
  return {
    code: 'uncalled-helper',
    severity: 'warning',
    message: `"${name}" is a helper, so this tests the function, which is always true, and not its result.`,
    remedy: `To test the result, write ${name}(). To test that there is such a helper, write typeof ${name} === 'function'.`,
  }
}

export function includeLacksLocal(view: string, name: string, misspelt: string | undefined): Problem {
  const slip = misspelt === undefined ? '' : `Is "${misspelt}" meant to be "${name}"? `
  return {
    code: 'missing-local',
    severity: 'warning',
    message: `"${view}" needs the local "${name}", which this include does not pass.`,
    remedy: `${slip}Pass it: an include sees its includer's locals, but not its variables. Or declare it among this view's locals, or as optional there.`,
  }
}

const SHARED_LOCALS = 'Write export interface Locals { flash?: string }, with each name in this file.'

export function noSharedLocals(reason = 'It exports no type "Locals"'): Problem {
  const message = `This file declares no locals. ${reason}.`
  return { code: 'bad-locals', severity: 'warning', message, remedy: SHARED_LOCALS }
}

export function unreadableSharedLocals(): Problem {
  const message = "The build can't read the names of these locals, so partials don't get them and no name is checked."
  return { code: 'bad-locals', severity: 'warning', message, remedy: SHARED_LOCALS }
}

export function missingView(name: string, kind: 'layout' | 'view', nearest: string | undefined): Problem {
  return {
    code: 'missing-view',
    severity: 'warning',
    message: `There is no ${kind} "${name}".`,
    remedy: `${suggest(nearest)}Correct the name, or add the file to the views folder.`,
  }
}

export function missingFragment(view: string, name: string, names: string[], nearest: string | undefined): Problem {
  const listed = names.length > 0 ? `It has ${names.map((each) => `"${each}"`).join(', ')}.` : 'It has none.'
  return {
    code: 'missing-fragment',
    severity: 'warning',
    message: `"${view}" has no fragment "${name}". ${listed}`,
    remedy: `${suggest(nearest)}Correct the name, or write <%= fragment('${name}', () => { %> … <% }) %> in the view.`,
  }
}

export function needsCompat(name: string, views: number): Problem {
  const where = views > 1 ? `${views} views call it` : 'This view calls it'
  return {
    code: 'needs-compat',
    severity: 'warning',
    message: `"${name}" is no helper, and nothing in the project seems to pass it as a local. ${where}, and will throw.`,
    remedy: `If it is ejs-mate's, write useViews(app, { compat: 'ejs-mate' }). Or use ${name === 'block' ? 'contentFor' : 'include'}.`,
  }
}

export function ejsInternal(name: string): Problem {
  return {
    code: 'ejs-internal',
    severity: 'warning',
    message: `"${name}" is a variable of EJS's own generated code. A compiled view has none, so this will throw.`,
    remedy: 'Print with <%- %> or __append(text), and collect text with capture(() => { … }).',
  }
}
