// Some helpers work on their value, so their output can't be cut around it. Printed, they can still skip some steps.
//
//   <%= truncate(note, { length: 40 }) %>      _truncatedMarkup(note, 40)      no options to read, no SafeHtml
//   <%= numberToCurrency(total) %>             numberToCurrency(total)         nothing to escape
//   <%= domId(order) %>                        _domIdMarkup(order)             escaped piece by piece
import type { CallShape, PrintedRole, Shape } from './shapes.js'

/** A call of a function of `helpers/specialised`, or of the helper itself, whose result needs no escaping. */
export type ShortcutPiece = { kind: 'shortcut'; name: string; args: Shape[] } | { kind: 'general' }

/** What `<%= %>` prints of the call, with a sample in its one hole. It throws where the call would. */
type Trial = (sample: unknown) => { result: unknown; printed: string }
type Shortcut = (call: CallShape, trial: Trial) => ShortcutPiece | undefined

const UNDEFINED: Shape = { kind: 'literal', value: undefined }

/** The call's options, where they are absent or written out, and have none but these keys. */
function optionsOf(
  { args: [, options] }: CallShape,
  isKnown: (key: string) => boolean,
): Map<string, Shape> | undefined {
  if (!options) return new Map()
  const isPlain =
    options.kind === 'object' &&
    options.entries.every(([key, value]) => isKnown(key) && value.kind === 'literal' && value.value !== null)
  return isPlain ? new Map(options.entries) : undefined
}

const truncate: Shortcut = (call, trial) => {
  const options = optionsOf(call, (key) => key === 'length' || key === 'separator')
  const [length, separator] = [options?.get('length'), options?.get('separator')]
  if (!options || (length?.kind === 'literal' && typeof length.value !== 'number')) return undefined
  trial('')
  const rest = separator ? [length ?? UNDEFINED, separator] : length ? [length] : []
  return { kind: 'shortcut', name: 'truncatedMarkup', args: [call.args[0] as Shape, ...rest] }
}

/** Between them, these show every text that a number's format can add: each sign, a delimiter and a separator. */
const NUMBERS = [1234567.891, -1234567.891, 0]

const formatNumber: Shortcut = (call, trial) => {
  // The server's data for a locale may differ from that of the machine that builds.
  if (!optionsOf(call, (key) => key !== 'locale' && key !== 'currency')) return undefined
  return NUMBERS.map(trial).every(({ result, printed }) => result === printed) ? { kind: 'general' } : undefined
}

/** By the role of the call's one hole. */
export const SHORTCUTS: Partial<Record<PrintedRole, Shortcut>> = {
  truncated: truncate,
  record: ({ args }) => ({ kind: 'shortcut', name: 'domIdMarkup', args }),
  number: formatNumber,
}
