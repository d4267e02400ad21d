import { override } from 'unplugin-view-helpers/runtime'

export const siteName = override((inherited) => () => `${inherited()} admin`)
