import * as t from '@babel/types'
import type { LinkedController } from '../compiler/link/linker.js'
import type { ControllerModel } from '../compiler/model.js'
import { locationOf } from '../compiler/read/script.js'

/** The controllers as a user counts them. A mixin's class is one only in `const Name = Mixin(Base)`, with no subclass. */
export function listedControllers(controllers: ControllerModel[]): ControllerModel[] {
  const parents = new Set(controllers.map(({ parent }) => parent))
  return controllers.flatMap((controller) => {
    const { origin } = controller as LinkedController
    if (!origin) return controller
    const [call] = parents.has(controller) ? [] : origin.script.find((node) => node === origin.node)
    if (!call || call.getFunctionParent()) return []
    const id = t.isVariableDeclarator(call.parent) ? call.parent.id : undefined
    return { ...controller, className: t.isIdentifier(id) ? id.name : undefined, location: locationOf(origin) }
  })
}
