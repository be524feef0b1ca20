import { defineParams } from '@sveltejs/kit/params'

export const params = defineParams({ whole: (text: string) => (/^\d+$/.test(text) ? Number(text) : undefined) })
