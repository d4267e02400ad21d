export { unplugin as default } from '../plugin/index.js'
export type { Options } from '../plugin/options.js'
