import { resolve } from 'node:path'
import * as t from '@babel/types'
import type { LinkedController } from '../compiler/link/linker.js'
import type { ControllerModel } from '../compiler/model.js'
import { locationOf } from '../compiler/read/script.js'
import { underscore } from '../names.js'
import { realPath } from '../plugin/host/paths.js'

/** The controllers to list. A mixin's class is listed only for `const Name = Mixin(Base)` with no subclass. */
export function listedControllers(controllers: ControllerModel[]): ControllerModel[] {
  const parents = new Set(controllers.map(({ parent }) => parent))
  return controllers.flatMap((controller) => {
    const { mixinCall } = controller as LinkedController
    if (!mixinCall) return controller
    const [call] = parents.has(controller) ? [] : mixinCall.script.find((node) => node === mixinCall.node)
    if (!call || call.getFunctionParent()) return []
    const id = t.isVariableDeclarator(call.parent) ? call.parent.id : undefined
    return { ...controller, className: t.isIdentifier(id) ? id.name : undefined, location: locationOf(mixinCall) }
  })
}

/** Those that the name fits best: by class, by file, by path, or by the end of the path. */
export function controllersNamed(controllers: ControllerModel[], name: string, folders: string[]): ControllerModel[] {
  const files = folders.map((folder) => realPath(resolve(folder, name)))
  const path = underscore(name).replace(/[._]controller$/, '')
  const tests: ((controller: ControllerModel) => boolean | undefined)[] = [
    ({ className }) => className === name,
    ({ location }) => files.includes(location.file),
    (controller) => controller.path === path,
    (controller) => controller.path?.endsWith(`/${path}`),
  ]
  return tests.map((test) => controllers.filter(test)).find((found) => found.length > 0) ?? []
}

/** What a user may call these controllers. */
export function namesOf(controllers: ControllerModel[]): string[] {
  return controllers.flatMap(({ className, path }) => [className ?? [], path ?? []].flat())
}
