import { Controller } from 'unplugin-view-helpers/runtime'

export class EventsController extends Controller {}
