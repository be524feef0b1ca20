// For a long run: REQBIND_TRIALS=200000 npx vitest run test/client/round-trip

import { LIBRARIES } from './libraries.js'
import { roundTrips } from './promises.js'

roundTrips(LIBRARIES, 66)
