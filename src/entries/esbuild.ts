import { unplugin } from '../plugin/index.js'

export type { Options } from '../plugin/options.js'
export default unplugin.esbuild
