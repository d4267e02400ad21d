// `/runtime` under Node with no plugin. It has the options in package.json, and the project's helper files.
import '../runtime.js'
import { setUpProject } from '../../node/project.js'

setUpProject()

export * from '../runtime.js'
