import { isRound } from '../app/helpers/dispatch_helper.js'
import { eventPath, formatPrice, formatTime, shorten } from '../app/helpers/events_helper.js'
import { customerPath, dollars, itemCount, orderPath } from './formats.js'

/** One object for all renders, so that no engine has to copy the helpers. */
export const helpers = {
  eventPath,
  formatPrice,
  formatTime,
  isRound,
  shorten,
  customerPath,
  dollars,
  itemCount,
  orderPath,
}
