export type { Routes } from './routes.js'
