import type { ClassMember, ControllerModel, Definition, Layer, ProjectModel } from '../model.js'

/** The controller, then its ancestors. */
export function lineageOf<Model extends { parent: Model | undefined }>(controller: Model): Model[] {
  const lineage: Model[] = []
  for (let each: Model | undefined = controller; each; each = each.parent) lineage.push(each)
  return lineage
}

/** The controller's instance member of this name, or the one that it inherits. */
export function memberNamed(controller: ControllerModel, name: string): ClassMember | undefined {
  return lineageOf(controller)
    .find(({ members }) => members.has(name))
    ?.members.get(name)
}

/** The layers beneath a controller's view, its ancestors' too, from the top down. */
export function layersOf(controller: ControllerModel): Layer[] {
  const lineage = lineageOf(controller)
  const cleared = lineage.findIndex((each) => each.cleared)
  return (cleared < 0 ? lineage : lineage.slice(0, cleared + 1)).flatMap((each) => each.layers.toReversed())
}

/** What one layer defines under a name, from the top down. */
export function definitionsIn(project: ProjectModel, layer: Layer, name: string): Definition[] {
  if (layer.kind === 'all') {
    const included = project.allDefinitions.get(name)?.filter(({ module }) => !layer.except.has(module)) ?? []
    return included.map(({ definition }) => definition).reverse()
  }
  const definition = (layer.kind === 'module' ? layer.module : layer).definitions.get(name)
  return definition ? [definition] : []
}

/** Every definition of a name that the controller's view has: the winner, then what it shadows. */
export function definitionsOf(project: ProjectModel, controller: ControllerModel, name: string): Definition[] {
  const route = lineageOf(controller).find((each) => each.routes?.definitions.has(name))
  return [
    ...layersOf(controller).flatMap((layer) => definitionsIn(project, layer, name)),
    route?.routes?.definitions.get(name),
    project.standardHelpers.get(name),
  ].filter((definition) => definition !== undefined)
}

/** A table whose keys are the names that a layer may define. */
export function namesIn(project: ProjectModel, layer: Layer): ReadonlyMap<string, unknown> {
  return layer.kind === 'all' ? project.allDefinitions : (layer.kind === 'module' ? layer.module : layer).definitions
}

/** The name of every helper that the controller's view has. */
export function helperNamesOf(project: ProjectModel, controller: ControllerModel): Set<string> {
  const tables = [
    ...layersOf(controller).map((layer) => namesIn(project, layer)),
    ...lineageOf(controller).map((each) => each.routes?.definitions),
    project.standardHelpers,
  ]
  return new Set(tables.flatMap((table) => [...(table?.keys() ?? [])]))
}

/** Whether the controller's view may have helpers that the compiler can't name. */
export function hasUnknownHelpers(controller: ControllerModel): boolean {
  return lineageOf(controller).some((each) => each.fallback !== undefined || each.routes?.complete === false)
}

/** Whether a name leads to a member of the controller. */
export function isExposed({ kind }: Definition): boolean {
  return kind === 'method' || kind === 'attribute'
}
