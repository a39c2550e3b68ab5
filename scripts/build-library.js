import { bundleLibrary } from './bundle.js'

await bundleLibrary('dist')
