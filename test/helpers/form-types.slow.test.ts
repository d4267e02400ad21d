// A line that ends in `// TS2345` must have that error, and no other line may have any.
import { expect, test } from 'vitest'
import { generate, surprises, typedProject } from '../types/support.js'

const FILES = {
  'app/controllers/controllers.ts': `
    import { Controller } from 'unplugin-view-helpers/runtime'
    import { HintedBuilder, LabelledBuilder } from '../builders.js'
    export class PagesController extends Controller { static defaultFormBuilder = LabelledBuilder }
    export class HintsController extends Controller { static defaultFormBuilder = HintedBuilder }
    export class ThemesController extends Controller { static defaultFormBuilder = 'bootstrap' }`,
  'app/builders.ts': `
    import { FormBuilder, html } from 'unplugin-view-helpers/runtime'
    export class LabelledBuilder<Model extends object> extends FormBuilder<Model> {
      labelledField(field: keyof Model & string) { return html\`\${this.label(field)} \${this.textField(field)}\` }
      valueAt<Name extends keyof Model>(name: Name) { return this.object?.[name] }
    }
    export class HintedBuilder extends FormBuilder {
      hint(text: string) { return text }
    }`,
  'use.ts': `
    import { PagesController } from './app/controllers/controllers.js'
    import { HintedBuilder, LabelledBuilder } from './app/builders.js'
    const h = new PagesController().helpers
    const model = { title: 'a', lines: [{ qty: 1 }] }
    const ticket = { id: 1, subject: 'a' }
    const tags = [{ id: 1, name: 'a' }]
    const groups = [{ title: 'a', tags, all: () => tags }]
    const issues: { message: string; path?: (string | number)[] }[] = []
    const builder = LabelledBuilder

    h.formWith({ model, builder }, (f) => [f.labelledField('title'), f.valueAt('title')?.trim()])
    h.formWith({ model, builder }, (f) => f.labelledField('titel')) // TS2345
    h.formWith({ model }, (f) => [f.labelledField('title'), f.hint('a'), f.valueAt('title')?.trim()])
    h.formWith({ model }, (f) => f.labelledField('titel')) // TS2345
    h.formWith({ model }, (f) => f.fieldsFor('lines', (line) => [line.labelledField('qty'), line.hint('a')]))
    h.formWith({ model }, (f) => f.fieldsFor('lines', (line) => line.labelledField('title'))) // TS2345
    h.formWith({ model, builder: HintedBuilder }, (f) => [f.hint('a'), f.object?.title.trim()])
    h.formWith({ model, builder: HintedBuilder }, (f) => f.labelledField('title')) // TS2339

    h.formWith({ model: ['admin', ticket, model] }, (f) => f.object?.title.trim())
    h.formWith({ model: [ticket, model] }, (f) => f.object?.subject) // TS2339
    h.formWith({ model, values: { title: 'b' }, errors: issues }, (f) => [f.checkbox('title'), f.textarea('title')])
    h.formWith({ model, errors: { 'lines.0.qty': ['is odd'], lines: [{ qty: 'is odd' }] } }, (f) => f.errors('title'))

    h.formWith({ model }, (f) => f.collectionSelect('title', tags, 'id', (tag) => tag.name))
    h.formWith({ model }, (f) => f.collectionSelect('title', tags, 'idd', 'name')) // TS2345
    h.formWith({ model }, (f) => f.collectionCheckBoxes('title', tags, 'id', 'nam')) // TS2345
    h.formWith({ model }, (f) => f.collectionRadioButtons('title', tags, 'idd', 'name')) // TS2345
    h.optionsFromCollectionForSelect(tags, 'idd', 'name') // TS2345
    h.formWith({ model }, (f) => f.groupedCollectionSelect('title', groups, 'all', 'title', 'id', (tag) => tag.name))
    h.formWith({ model }, (f) => f.groupedCollectionSelect('title', groups, (group) => group.tags, 'title', 'id', 'name'))
    h.formWith({ model }, (f) => f.groupedCollectionSelect('title', groups, 'tags', 'title', 'idd', 'name')) // TS2345
    h.groupedCollectionSelect('post', 'tagId', groups, 'tags', 'title', 'id', 'name', { object: model })
    h.groupedCollectionSelect('post', 'tagId', groups, 'tags', 'name', 'id', 'name') // TS2345
    h.fieldSetTag('a', { id: 'a' }, () => h.labelTag(() => 'a')).toString()`,
}

test("a form's types follow its model, also in an app's own builder", async () => {
  expect(surprises(await generate(typedProject(FILES)))).toEqual([])
})
