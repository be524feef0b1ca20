import { RANGES } from '../peers/ranges.mjs'
import { textOf } from './pages.js'
import { followTutorial } from './tutorial.js'

for (const { node } of Object.values(RANGES)) followTutorial(node, textOf)
