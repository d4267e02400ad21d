// What the adapters throw, or warn of. `action` is a label such as "events#show".
import { fail, warn } from '../fail.js'
import { suggest } from '../suggestion.js'

function describe(value: unknown): string {
  if (value === null || value === undefined) return `${value}`
  if (typeof value === 'string') return `"${value}"`
  return typeof value === 'function' ? `the class or function ${value.name}` : `a value of type ${typeof value}`
}

export function notAController(call: string, given: unknown): never {
  const kind = typeof given === 'function' ? `the class ${given.name}` : typeof given
  return fail('not-a-controller', `${call} needs a class that extends Controller, but got ${kind}.`, TypeError)
}

export function missingAction(action: string, nearest?: string): never {
  const problem = `The action "${action}" is no method that the controller defines.`
  return fail('missing-action', `${problem} ${suggest(nearest)}Define it, or correct the route.`, TypeError)
}

export function badActionResult(action: string, result: unknown): never {
  const remedy = 'Return a page as a string, a Response such as Response.json(data), or nothing for its own view.'
  return fail('bad-action-result', `The action "${action}" returned ${describe(result)}. ${remedy}`, TypeError)
}

export function badStatus(action: string, status: unknown): never {
  return fail('bad-status', `The action "${action}" set the status ${status}. Use a whole number from 200 to 599.`)
}

export function badRedirect(action: string, location: unknown): never {
  return fail('bad-redirect', `The action "${action}" redirected to "${location}". Give it a path or a URL.`, TypeError)
}

/** To Express, `next()` with no error means "try the next route", so something has to stand in for `throw undefined`. */
export function threwNoError(subject: string, thrown: unknown): Error {
  return new Error(`${subject} threw ${thrown}.`)
}

// Callbacks. `call` is a label such as `beforeAction in "events"`.

function badCallback(call: string, problem: string): never {
  return fail('bad-callback', `${call} ${problem}`, TypeError)
}

export function noCallback(call: string): never {
  return badCallback(call, "names no callback. Give it a method's name or a function.")
}

export function notACallback(call: string, given: unknown): never {
  return badCallback(call, `got ${describe(given)}. Give it names of methods or functions, and then any options.`)
}

export function unknownCallbackOption(call: string, option: string): never {
  return badCallback(call, `has no option "${option}". Use "only", "except", "if" or "unless".`)
}

export function badActionList(call: string, option: string, given: unknown): never {
  return badCallback(call, `got ${describe(given)} in "${option}". Give it an action's name, or an array of names.`)
}

export function missingCallbackMethod(call: string, name: string, controller: string): never {
  return badCallback(call, `names "${name}", which is no method of "${controller}". Define it, or correct the name.`)
}

export function missingCallbackAction(call: string, option: string, name: string): never {
  const problem = `has "${name}" in "${option}", which is no action of that controller or of a routed subclass.`
  return badCallback(call, `${problem} Correct the name, or remove it.`)
}

export function nothingToSkip(call: string, name: string): never {
  return badCallback(call, `names "${name}", which no earlier beforeAction declares. Correct it, or remove the skip.`)
}

export function badCondition(call: string, option: string, given: unknown): never {
  return badCallback(call, `got ${describe(given)} in "${option}". Give it a method's name, a function, or an array.`)
}

export function noRescueHandler(call: string): never {
  return badCallback(
    call,
    "needs a class of errors, and then a method's name or a function: rescueFrom(NotFound, 'notFound').",
  )
}

export function notAnErrorClass(call: string, given: unknown): never {
  return badCallback(call, `got ${describe(given)} where a class of errors belongs. Import the class, and pass it.`)
}

function callbackNamed(name: string): string {
  return name ? `"${name}"` : 'a function'
}

export function noRescueAnswer(call: string, name: string, error: unknown): never {
  const problem = `has ${callbackNamed(name)}, which gave no answer to "${error}".`
  return badCallback(call, `${problem} Return a page or a Response, redirect, set an error's status, or throw.`)
}

/** What a callback did that looks like a refusal, but is no answer. */
export type Refusal =
  | { kind: 'status'; status: number }
  | { kind: 'false' }
  | { kind: 'error'; error: Error }
  | { kind: 'value'; value: unknown }
  | { kind: 'next' }

function actOf(refusal: Refusal): string {
  if (refusal.kind === 'status') return `set the status ${refusal.status}`
  if (refusal.kind === 'value') return `returned ${describe(refusal.value)}`
  return { false: 'returned false', error: 'returned an error', next: 'called req.next' }[refusal.kind]
}

function remedyForResult(result: unknown): string {
  return typeof result === 'function'
    ? 'If it makes the guard, call it: beforeAction(requireRole("admin")).'
    : 'Return nothing to go on. To halt, redirect, throw, or return a page or a Response.'
}

export function badCallbackResult(call: string, name: string, result: unknown): never {
  return badCallback(call, `has ${callbackNamed(name)}, which returned ${describe(result)}. ${remedyForResult(result)}`)
}

export function warnOfRefusal(call: string, name: string, refusal: Refusal): void {
  const remedy =
    refusal.kind === 'value'
      ? remedyForResult(refusal.value)
      : "To halt, redirect, throw, or return a page or a Response; or set the plugin's defaults to '0.3'."
  const problem = `${call} has ${callbackNamed(name)}, which ${actOf(refusal)}. That does not halt, so the action runs.`
  warn('guard-does-not-halt', `${problem} ${remedy}`)
}

export function warnOfLateAnswer(action: string): void {
  const problem = `A request for "${action}" was answered again after the action had run, and that answer was dropped.`
  const remedy = 'A callback or an action that answers later must await that, or return this.serverContext.'
  warn('late-answer', `${problem} ${remedy}`)
}

// `useRoutes`

export function notARouter(framework: string): never {
  const problem = `This useRoutes needs ${framework} app as its first argument.`
  return fail('bad-route', `${problem} Import it from the entry that has your framework's name.`, TypeError)
}

export function missingController(name: string, route: string, nearest: string | undefined): never {
  const problem = `The route ${route} needs the controller "${name}", which useRoutes was not given.`
  const remedy = nearest ? `Rename "${nearest}" to that.` : 'Add its class to the last argument, under that name.'
  return fail('not-a-controller', `${problem} ${remedy}`, TypeError)
}

// `readForm`

export function notASchema(given: unknown): never {
  const problem = `readForm needs a Standard Schema, such as Zod's or Valibot's, but got ${describe(given)}.`
  return fail('bad-read-form', `${problem} Call readForm('scope', schema) or readForm(schema).`, TypeError)
}

export function noRequestToRead(): never {
  return fail('bad-read-form', 'readForm has no request. With no server, assign a Request to controller.request.')
}

export function bodyAlreadyRead(): never {
  const remedy = "Read a clone of it, or use the methods of Hono's c.req, which keep a copy."
  return fail('bad-read-form', `The form can't be read, since other code has used up the Request's body. ${remedy}`)
}

/** Whether an error is the visitor's doing, and has the status to answer with. */
export function isVisitorsError(error: unknown): error is Error & { status: number } {
  return error instanceof Error && ['bad-form', 'visitor-left'].includes(Reflect.get(error, 'code'))
}

function badForm(status: number, problem: string): never {
  throw Object.assign(new Error(`The form ${problem} [bad-form]`), { code: 'bad-form', status })
}

export function formTooLarge(limit: number): never {
  return badForm(413, `is larger than ${limit} bytes.`)
}

export function tooManyFields(limit: number): never {
  return badForm(413, `has more than ${limit} fields.`)
}

export function formTooDeep(limit: number): never {
  return badForm(400, `has a field that is nested more than ${limit} deep.`)
}

export function indexTooHigh(limit: number): never {
  return badForm(400, `has a row with an index above ${limit}.`)
}

export function clashingFields(): never {
  return badForm(400, 'has one name both as a field and as a group of fields, as in a=1&a[b]=2.')
}

export function malformedForm(): never {
  return badForm(400, 'does not match its content type.')
}

export function formCutShort(): never {
  return badForm(400, 'did not arrive whole.')
}

export function notAForm(): never {
  return badForm(415, 'must be URL-encoded, multipart or JSON, and not compressed.')
}

// `useViews`

export function notAnApp(framework: string): never {
  const problem = `This useViews needs the ${framework} app as its first argument.`
  return fail(
    'bad-views-option',
    `${problem} Call useViews(app), from the entry that has your framework's name.`,
    TypeError,
  )
}

export function unknownViewsOption(option: string, known: readonly string[]): never {
  return fail('bad-views-option', `useViews has no option "${option}". It takes ${known.join(', ')}.`, TypeError)
}

export function unknownCompat(given: unknown): never {
  const remedy = 'The only value is "ejs-mate". express-ejs-layouts needs none.'
  return fail('bad-views-option', `useViews got ${describe(given)} for "compat". ${remedy}`, TypeError)
}

export function unsupportedEjsOption(option: string): never {
  const problem = `The "view options" setting has "${option}", but views are compiled with EJS's default options.`
  return fail('bad-views-option', `${problem} Remove it, and write the views for the default.`)
}

export function otherViewsFolder(folder: string, viewsDir: string): never {
  const problem = `The app looks for its views in "${folder}", but the plugin compiled those in "${viewsDir}".`
  return fail('bad-views-option', `${problem} Name one folder in both the app and the plugin's "viewsDir".`)
}

export function noViewsCompiled(name: string, viewsDir: string): never {
  const problem = `There is no view "${name}", since the plugin found none in "${viewsDir}".`
  return fail('missing-view', `${problem} Check its "viewsDir" and "viewExtensions" options.`)
}

export function twoLayouts(): never {
  return fail('bad-views-option', 'A layout can be set in useViews or for one render, but not both.')
}

export function layoutFileFromLocals(): never {
  const problem = `A render's own locals may come from a visitor, so their "_layoutFile" can name only a view in layouts/.`
  return fail('bad-views-option', `${problem} Set res.locals._layoutFile, or call layout() in the view.`)
}

export function notAViewName(given: unknown): never {
  return fail('missing-view', `A view's name must be a string, but got ${describe(given)}.`, TypeError)
}
