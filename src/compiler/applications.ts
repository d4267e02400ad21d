// A build may have several instances of the plugin, one for each application. Each rewrites only its own classes.
import { APPLICATION_FILE, type CompilerOptions, REGISTRY_FILE } from './host.js'
import { isInside } from './paths.js'

/** The index of the instance that a class or a file belongs to, or `'shared'` where no single one has it. */
export type Ownership = number | 'shared'

export function applicationFileOf(options: CompilerOptions, index = ownIndexOf(options)): string {
  return generatedFile(options, index, APPLICATION_FILE)
}

export function registryFileOf(options: CompilerOptions): string {
  return generatedFile(options, ownIndexOf(options), REGISTRY_FILE)
}

function generatedFile(options: CompilerOptions, index: number, name: string): string {
  const instances = instancesOf(options)
  const { root } = instances[index] ?? options
  const isFirstInRoot = !instances.slice(0, index).some((each) => each.root === root)
  return isFirstInRoot ? `${root}/${name}` : `${root}/${index + 1}.${name}`
}

export function instancesOf(options: CompilerOptions): readonly CompilerOptions[] {
  return options.instances?.all ?? [options]
}

function ownIndexOf(options: CompilerOptions): number {
  return options.instances?.index ?? 0
}

/** Decided by the controllers folder around the file, else by the class's parent, else by the root around the file. */
export function ownershipOf(options: CompilerOptions, file: string, parent?: Ownership): Ownership {
  if (!options.instances) return 0
  const { all } = options.instances
  return (
    innermostAround(all, file, ({ controllersDir }) => controllersDir) ??
    (parent === 'shared' ? undefined : parent) ??
    innermostAround(all, file, ({ root }) => root) ??
    'shared'
  )
}

/** The instance with the innermost folder around a file. */
function innermostAround(
  instances: readonly CompilerOptions[],
  file: string,
  folderOf: (options: CompilerOptions) => string,
): Ownership | undefined {
  const around = instances.filter((each) => isInside(folderOf(each), file))
  const depth = Math.max(...around.map((each) => folderOf(each).length))
  const [first, ...others] = around.filter((each) => folderOf(each).length === depth)
  if (!first) return undefined
  // The same application may be listed twice.
  return others.every(({ viewsDir }) => viewsDir === first.viewsDir) ? instances.indexOf(first) : 'shared'
}

export function isOwn(options: CompilerOptions, ownership: Ownership): boolean {
  return ownership === ownIndexOf(options)
}

/** Whether this instance is the one to rewrite a class or a file. The first rewrites what is shared. */
export function rewrites(options: CompilerOptions, ownership: Ownership): boolean {
  return isOwn(options, ownership === 'shared' ? 0 : ownership)
}
