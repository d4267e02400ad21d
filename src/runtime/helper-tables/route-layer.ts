export { useRouteHelpers as useRouteLayers } from '../view-class/root-class.js'
