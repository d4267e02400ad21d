// A checkbox or a radio button, with its label, for each item of a collection.
import * as errors from '../../diagnostics/run-time/markup-helpers.js'
import { SafeHtml } from '../../runtime/safe-html.js'
import { type Attributes, attributesOf, joined } from '../support/attributes.js'
import { attributesIn, checkReaders, isAmong, type Reader, read, valueSetOf } from '../support/choices.js'
import { hiddenInput } from '../support/hidden-fields.js'
import { afterBlocks, type Block, isBlock, listOf, ownTextOf, textOf, withoutBlock } from '../support/values.js'
import { checkBox, label, radioButton } from './inputs.js'
import { type FieldOptions, type FormField, nameOf, namesFor } from './naming.js'

/** A value, several, or a function that is asked about each item. */
type ItemTest<Item> = ((item: Item) => unknown) | Iterable<unknown> | number | bigint | boolean | null

export interface CollectionOptions<Item> extends Pick<FieldOptions, 'index'> {
  /** In place of the record's value. */
  checked?: ItemTest<Item>
  disabled?: ItemTest<Item>
  readonly?: ItemTest<Item>
  /** Whether a hidden field comes first, so that choosing nothing is submitted. @default true */
  includeHidden?: boolean
}

/** What the block of `collectionCheckBoxes` or `collectionRadioButtons` gets for each item. */
abstract class ItemBuilder<Item> {
  constructor(
    protected readonly field: FormField,
    protected readonly attributes: FieldOptions,
    readonly object: Item,
    readonly value: unknown,
    readonly text: unknown,
  ) {}

  /** The item's label, around its text or a block. */
  label(block: Block): SafeHtml
  label(attributes?: Attributes | null, block?: Block): SafeHtml
  label(first?: Attributes | Block | null, second?: Block): SafeHtml {
    const [given, block] = typeof first === 'function' ? [null, first] : [first, second]
    const { index, namespace, id } = this.attributes
    const own: FieldOptions = { index, namespace, ...attributesOf(given), value: this.value ?? '' }
    if (id) own.for ??= id
    return label(this.field, isBlock(block) ? block() : this.text, own)
  }
}

export class CheckBoxBuilder<Item> extends ItemBuilder<Item> {
  checkBox(attributes?: Attributes | null): SafeHtml {
    return checkBox(this.field, false, this.value, null, {
      ...attributesOf(attributes),
      ...this.attributes,
      multiple: true,
    })
  }
}

export class RadioButtonBuilder<Item> extends ItemBuilder<Item> {
  radioButton(attributes?: Attributes | null): SafeHtml {
    return radioButton(this.field, false, this.value, { ...attributesOf(attributes), ...this.attributes })
  }
}

/** The arguments that follow the field's name. A block may stand in place of the options or of the attributes. */
export type CollectionArguments<Item, Builder, Result> = [
  collection: Iterable<Item> | null | undefined,
  value: Reader<NoInfer<Item>>,
  text: Reader<NoInfer<Item>>,
  options?: CollectionOptions<Item> | ((item: Builder) => Result) | null,
  attributes?: FieldOptions | ((item: Builder) => Result) | null,
  block?: (item: Builder) => Result,
]

function testOf<Item>(given: unknown): (item: Item, valueText: string) => boolean {
  if (isBlock(given)) return (item) => Boolean(given(item))
  const values = valueSetOf(given)
  return (_, valueText) => isAmong(values, valueText)
}

function collectionOf<Item, Builder>(
  field: FormField,
  recordValue: unknown,
  Builder: new (...args: ConstructorParameters<typeof ItemBuilder<Item>>) => Builder,
  defaultBlock: (item: Builder) => unknown,
  nameSuffix: string,
  [collection, value, text, ...rest]: CollectionArguments<Item, Builder, unknown>,
): SafeHtml | Promise<SafeHtml> {
  if (typeof collection === 'string') errors.notACollection(collection)
  const options = attributesOf<CollectionOptions<Item>>(withoutBlock(rest[0]))
  const shared: FieldOptions = { index: options.index, ...attributesOf<FieldOptions>(withoutBlock(rest[1])) }
  const block = (rest.find(isBlock) as typeof defaultBlock | undefined) ?? defaultBlock
  const isChecked = testOf<Item>(options.checked ?? recordValue)
  const isDisabled = testOf<Item>(options.disabled)
  const isReadonly = testOf<Item>(options.readonly)

  const items = listOf(collection)
  checkReaders(items, value, text)
  const results = items.map((item) => {
    const itemValue = read(item, value)
    const valueText = textOf(itemValue)
    const attributes: FieldOptions = { checked: isChecked(item, valueText), ...shared }
    if (isDisabled(item, valueText)) attributes.disabled = true
    if (isReadonly(item, valueText)) attributes.readonly = true
    return block(new Builder(field, { ...attributes, ...attributesIn(item) }, item, itemValue, read(item, text)))
  })
  const name = shared.name ?? nameOf(namesFor(field, shared).text, field.name) + nameSuffix
  const hidden = new SafeHtml((options.includeHidden ?? true) ? hiddenInput(name, '', shared.form) : '')
  return afterBlocks(results, (contents) => joined([hidden, ...contents]))
}

export function checkBoxes<Item>(
  field: FormField,
  recordValue: unknown,
  args: CollectionArguments<Item, CheckBoxBuilder<Item>, unknown>,
): SafeHtml | Promise<SafeHtml> {
  return collectionOf(field, recordValue, CheckBoxBuilder<Item>, (item) => [item.checkBox(), item.label()], '[]', args)
}

export function radioButtons<Item>(
  field: FormField,
  recordValue: unknown,
  args: CollectionArguments<Item, RadioButtonBuilder<Item>, unknown>,
): SafeHtml | Promise<SafeHtml> {
  const chosen = ownTextOf(recordValue)
  return collectionOf(field, chosen, RadioButtonBuilder<Item>, (item) => [item.radioButton(), item.label()], '', args)
}
