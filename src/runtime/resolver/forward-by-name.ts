import type { View } from '../view.js'
import { Accessor } from '../view-class/define.js'
import { cannotForward, forwarder } from '../view-class/forward.js'

type Members = Record<string, unknown>

const membersOf = (view: View): Members | undefined => view.controller as unknown as Members | undefined

/** A `helperMethod`. */
export function forwardMethod(name: string): unknown {
  return forwarder(name, function (...args) {
    const controller = membersOf(this)
    const method = controller?.[name] as ((...args: unknown[]) => unknown) | undefined
    return method ? method.apply(controller, args) : cannotForward(this, name)
  })
}

/** A `helperAttr`. */
export function forwardAttribute(name: string): Accessor {
  return new Accessor({
    get() {
      return (membersOf(this) ?? cannotForward(this, name))[name]
    },
    set(value) {
      const controller = membersOf(this) ?? cannotForward(this, name)
      controller[name] = value
    },
  })
}
