// `beforeAction`, `skipBeforeAction` and `rescueFrom` only note their arguments. The adapters check them and run the
// callbacks (`servers/callbacks`), so that a bundle with no adapter leaves that out.
import type { Controller } from './controller.js'

export type CallbackMethod = 'beforeAction' | 'skipBeforeAction' | 'rescueFrom'

export interface CallbackCall {
  method: CallbackMethod
  args: unknown[]
  /** Its place among the calls of all classes: what a parent declares late runs after its subclasses' callbacks. */
  order: number
}

export const callbackCalls = { byClass: new WeakMap<object, CallbackCall[]>(), count: 0 }

export function noteCallbackCall(owner: object, method: CallbackMethod, args: unknown[]): void {
  const { byClass } = callbackCalls
  byClass.set(owner, [...(byClass.get(owner) ?? []), { method, args, order: callbackCalls.count++ }])
}

/** The public methods that a controller adds to `Controller` and that need no argument. */
export type ActionName<Instance> = {
  [Name in Exclude<keyof Instance, keyof Controller>]: Instance[Name] extends () => unknown ? Name : never
}[Exclude<keyof Instance, keyof Controller>] &
  string

/** Any string, since a base class or a mixin may name its subclasses' actions. The build checks them. */
type ListedAction<Instance> = ActionName<Instance> | (string & {})

interface CallbackOptions<Instance> {
  /** The actions that it applies to. */
  only?: ListedAction<Instance> | readonly ListedAction<Instance>[]
  /** The actions that it does not apply to. */
  except?: ListedAction<Instance> | readonly ListedAction<Instance>[]
  /** It applies only where each of these methods or functions gives a truthy value. */
  if?: Callback<Instance> | readonly Callback<Instance>[]
  /** It does not apply where one of these gives a truthy value. */
  unless?: Callback<Instance> | readonly Callback<Instance>[]
}

interface SkipOptions<Instance> extends CallbackOptions<Instance> {
  /** `false` allows a skip of a callback that is not there. */
  raise?: boolean
}

type Callback<Instance> = string | ((this: Instance, controller: Instance) => unknown)

type CallbackArguments<Instance, Options> = [Callback<Instance>, ...(Callback<Instance> | Options)[]]

/** Unlike `keyof`, indexing sees private and protected methods. */
type MissingMethod<Instance, Name, Method = () => unknown> = Name extends string
  ? string extends Name
    ? never
    : (Instance & Record<string, unknown>)[Name] extends Method
      ? never
      : `a method named ${Name}`
  : never

/** What an argument names that is not there. */
type Missing<Instance, Options, Argument> = Argument extends string
  ? MissingMethod<Instance, Argument>
  : Argument extends (...args: never) => unknown
    ? never
    :
        | `an option named ${Exclude<keyof Argument, keyof Options> & string}`
        | MissingMethod<Instance, ItemOf<Argument[keyof Argument & ('if' | 'unless')]>>

type ItemOf<Given> = Given extends readonly (infer Item)[] ? Item : Given

type ErrorClass = abstract new (...args: never) => unknown
type ErrorOf<Classes extends unknown[]> = InstanceType<Extract<ItemOf<Classes[number]>, ErrorClass>>

/** A controller class with all that the arguments name. TypeScript's error quotes what it lacks. */
type ClassFor<Instance, Options, Args extends unknown[]> = { prototype: Instance } & NoInfer<
  Record<Missing<Instance, Options, Args[number]>, unknown>
>

// Were these declared on `Controller`, a subclass's own static member of the same name would have to match them.
// Every class has the members of `Function` with no such rule, and `this` keeps them to controllers.
declare global {
  interface Function {
    /**
     * Runs methods or functions of a controller before its actions, in order. One that redirects, answers or returns
     * a page halts the chain.
     *
     * @example
     * static {
     *   this.beforeAction('requireLogin', { except: ['index', 'show'] })
     * }
     */
    beforeAction<
      Instance extends Controller,
      const Args extends CallbackArguments<Instance, CallbackOptions<Instance>>,
    >(this: ClassFor<Instance, CallbackOptions<Instance>, Args>, ...args: Args): void
    /** Takes an earlier `beforeAction` off a controller's actions. */
    skipBeforeAction<
      Instance extends Controller,
      const Args extends CallbackArguments<Instance, SkipOptions<Instance>>,
    >(this: ClassFor<Instance, SkipOptions<Instance>, Args>, ...args: Args): void
    /**
     * Answers the errors of these classes, from callbacks, actions and views. The last declaration that matches wins.
     * The handler gets the error, and answers as an action does.
     *
     * @example
     * static {
     *   this.rescueFrom(NotFound, 'notFound')
     * }
     */
    rescueFrom<
      Instance extends Controller,
      const Classes extends [ErrorClass | readonly ErrorClass[], ...ErrorClass[]],
      const Name extends string = never,
    >(
      this: { prototype: Instance } & NoInfer<
        Record<MissingMethod<Instance, Name, (error: ErrorOf<Classes>) => unknown>, unknown>
      >,
      ...args: [...Classes, handler: Name | NoInfer<(this: Instance, error: ErrorOf<Classes>) => unknown>]
    ): void
  }
}
