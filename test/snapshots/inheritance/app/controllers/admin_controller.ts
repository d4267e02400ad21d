import { ApplicationController } from './application_controller.js'

export class AdminController extends ApplicationController {}
