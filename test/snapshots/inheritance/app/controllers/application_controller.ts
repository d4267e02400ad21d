import { Controller } from 'unplugin-view-helpers/runtime'

export class ApplicationController extends Controller {}
