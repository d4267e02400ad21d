// Lets `useViews` compile or load the views itself. A bundle gets the adapters without this, and so no compiler.
import './runtime.js'
import { INTERNAL_MODULE, SPECIALISED_MODULE, STANDARD_HELPERS_MODULE } from '../../compiler/host.js'
import * as standardHelpers from '../../helpers/index.js'
import * as specialised from '../../helpers/specialised/index.js'
import { unbundledViews } from '../../node/unbundled-views.js'
import { useUnbundledViews } from '../../servers/views/compiled-views.js'
import * as internal from '../internal.js'

useUnbundledViews(
  unbundledViews({
    [INTERNAL_MODULE]: internal,
    [STANDARD_HELPERS_MODULE]: standardHelpers,
    [SPECIALISED_MODULE]: specialised,
  }),
)
