// A line that ends in `// TS2345` must have that error, and no other line may have any.
import { expect, test } from 'vitest'
import { generate, surprises, typedProject } from '../types/support.js'

const FILES = {
  'app/controllers/controllers.ts': `
    import { Controller } from 'unplugin-view-helpers/runtime'
    import { LabelledBuilder } from '../labelled_builder.js'
    export class PagesController extends Controller { static defaultFormBuilder = LabelledBuilder }
    export class ListsController extends Controller {
      static { this.helperMethod('currentPage') }
      currentPage() { return 2 }
    }`,
  'app/labelled_builder.ts': `
    import { type Attributes, FormBuilder, html } from 'unplugin-view-helpers/runtime'
    export class LabelledBuilder extends FormBuilder {
      labelledField(field: string, attributes?: Attributes) {
        return html\`<p>\${this.label(field)} \${this.textField(field, attributes)}</p>\`
      }
      override textField(field: string, attributes?: Attributes) {
        return this.view.contentTag('div', super.textField(field, attributes))
      }
    }`,
  'app/helpers/application_helper.ts': `
    import type { View } from 'unplugin-view-helpers/runtime'
    export function searchForm(this: View) {
      return this.formWith({ url: '/' }, (f) => f.labelledField('q'))
    }`,
  'use.ts': `
    import { isChecked, type SafeHtml } from 'unplugin-view-helpers/runtime'
    import { ListsController, PagesController } from './app/controllers/controllers.js'
    import { LabelledBuilder } from './app/labelled_builder.js'
    const h = new PagesController().helpers
    const model = { title: 'a', lines: [{ qty: 1 }] }
    const tags = [{ id: 1, name: 'a' }]

    export const flags: boolean[] = [h.currentPage('/', { checkParameters: true }), isChecked(['0', '1'])]
    export const own: number = new ListsController().helpers.currentPage()
    export const markup: SafeHtml[] = [
      h.linkToUnlessCurrent('a', '/', { class: 'a' }),
      h.phoneTo('1', 'a', { countryCode: 1 }),
      h.smsTo('1', { body: 'a' }),
      h.timeFieldTag('a', new Date(), { includeSeconds: false }),
      h.rangeFieldTag('a', 1, { in: [1, 9] }),
      h.faviconLinkTag(),
      h.preloadLinkTag('a.woff2', { as: 'font' }),
      h.videoTag(['a.mp4', 'a.webm'], { controls: true, size: '16x9' }),
      h.audioTag('a.mp3'),
      h.javascriptIncludeTag('a', { nonce: true }),
      h.formWith({ model }, (f) => f.collectionCheckBoxes('tags', tags, 'id', 'name', (tag) => tag.object.name)),
      h.formWith({ model }, (f) => f.fieldsFor('lines', (line) => line.object?.qty.toFixed())),
      h.formWith({ model, builder: LabelledBuilder }, (f) => [f.labelledField('title'), f.object?.title.trim()]),
      h.formWith({ model, builder: LabelledBuilder }, (f) => f.fieldsFor('lines', (line) => line.labelledField('qty'))),
      h.formWith({ model }, (f) => f.labelledField('title')),
    ]

    h.currentPage(model) // TS2345
    h.rangeFieldTag('a', 1, { in: '1..9' }) // TS2322
    h.preloadLinkTag() // TS2554
    h.formWith({ model }, (f) => f.collectionRadioButtons('tag', tags, 'id', 'title')) // TS2769
    h.formWith({ model }, (f) => f.collectionRadioButtons('tag', tags, 'id', 'name', (tag) => tag.checkBox())) // TS2339
    h.formWith({ model }, (f) => f.unknownField('title')) // TS2339`,
}

test("the helpers' types take right calls and refuse wrong ones", async () => {
  expect(surprises(await generate(typedProject(FILES)))).toEqual([])
})
