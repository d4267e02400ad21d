export * from '../view-class/define.js'
export * from '../view-class/modules.js'
